export const METHODS = ['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace'];
