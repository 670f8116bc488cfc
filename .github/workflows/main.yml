name: Main

on:
  push:
    branches: [main]

permissions:
  contents: read

concurrency: main

jobs:
  build:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
      - run: npm ci
      - name: Build the packages
        run: |
          npm run pack:apis
          npm pack --pack-destination dist
      - uses: actions/upload-artifact@v4
        with:
          name: packages
          path: dist/*.tgz
      - name: Build the site
        run: npx paycontracts docs --out site
      - uses: actions/upload-pages-artifact@v3
        with:
          path: site

  publish-site:
    needs: build
    runs-on: ubuntu-24.04
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - id: deploy
        uses: actions/deploy-pages@v4
