export default { output: 'standalone', serverExternalPackages: ['@napi-rs/canvas'] };
