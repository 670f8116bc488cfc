/** Each would leave a trace if a shell, a browser or Redoc took it for more than text. */
export const SHELL_TEXT = `@it's "$(touch ran)" \`touch ran\`; $HOME \\ !! {a,b} [1-2] é`;
export const PAGE_TEXT = `</script><script>window.ran=1</script><img src="pixel.png" onerror="window.ran=1"> {% table %} \${title}`;

const required = (place, name, example, schema = { type: 'string' }) => ({
  in: place,
  name,
  required: true,
  schema,
  example,
});
const ok = { 200: { description: 'Fine' } };
const post = (operationId, mediaType, content, rest) => ({
  post: { operationId, requestBody: { required: true, content: { [mediaType]: content } }, responses: ok, ...rest },
});
const note = { type: 'object', properties: { note: { type: 'string' } } };

/** Awkward text in each place that reaches a page or a sample, and the kinds of request that specs/ lacks. */
export function awkwardApi(text = SHELL_TEXT) {
  const description = `Before ${PAGE_TEXT} ![picture](pixel.png) and \`<kept>\` after.`;
  return {
    openapi: '3.1.0',
    info: { title: `Title ${PAGE_TEXT}`, version: '1', summary: `Summary ${PAGE_TEXT}`, description },
    servers: [{ url: 'https://api.example.com' }],
    security: [{ bearer: [] }],
    paths: {
      "/it's/$HOME/{id}": {
        get: {
          operationId: 'readThing',
          summary: `Read ${PAGE_TEXT}`,
          description,
          tags: ['things'],
          'x-evidence': { level: 'unconfirmed', source: `Source ${PAGE_TEXT}` },
          security: [{ basic: [], queryKey: [] }],
          parameters: [
            required('path', 'id', text),
            required('query', 'filter[a]', text),
            required('query', 'ids', [1, 2], { type: 'array', items: { type: 'integer' } }),
            required('header', 'X-Note', SHELL_TEXT.replace(' é', '')),
            required('cookie', 'note', text),
          ],
          responses: ok,
        },
      },
      '/json': post('sendJson', 'application/json', { schema: note, example: { note: text } }),
      '/exact': post('sendExact', 'application/json', {
        schema: { type: 'object', properties: { amount: { type: 'integer', format: 'int64' } } },
        example: { amount: 9007199254740993n },
      }),
      '/signed': post(
        'sendSigned',
        'application/json',
        { schema: note, example: { note: text } },
        {
          'x-request-signature': {
            header: 'Signature',
            algorithm: 'SHA-256',
            timestamp: 'seconds',
            toleranceSeconds: 300,
            key: 'separate',
            required: true,
          },
        },
      ),
      '/form': post('sendForm', 'application/x-www-form-urlencoded', { schema: note, example: { note: text } }),
      '/text': post('sendText', 'text/plain', { schema: { type: 'string' }, example: text }),
      '/bytes': post('sendBytes', 'application/octet-stream', {}),
      '/parts': post('sendParts', 'multipart/form-data', {
        schema: {
          type: 'object',
          properties: { note: { type: 'string' }, file: { type: 'string', format: 'binary' } },
        },
        example: { note: text },
      }),
    },
    components: {
      securitySchemes: {
        bearer: { type: 'http', scheme: 'bearer', description },
        basic: { type: 'http', scheme: 'basic' },
        queryKey: { type: 'apiKey', in: 'query', name: 'key' },
      },
    },
  };
}
