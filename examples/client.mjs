// Makes a plate, cuts a slot, and asks for the volume. Node 18 or later:
//   node examples/client.mjs http://127.0.0.1:7470 "$(./hsms token ana)"
const [url, token] = process.argv.slice(2);
const model = `plate ${Date.now()}`;

async function call(method, params) {
  const response = await fetch(`${url}/api/v1/rpc`, {
    method: 'POST',
    headers: { authorization: `Bearer ${token}` },
    body: JSON.stringify({ jsonrpc: '2.0', id: 1, method, params: { model, ...params } }),
  });
  const { result, error } = await response.json();
  if (error) throw new Error(error.message);
  return result;
}

await call('model.create');
// With a key, the same call can be sent again after a lost answer.
await call('edit', {
  key: 'first',
  edits: [
    { op: 'add', solid: 'plate', shape: { type: 'box', size: [40, 20, 5], center: true } },
    { op: 'cut', solid: 'plate', shape: { type: 'box', size: [20, 5, 5], center: true } },
  ],
});
const { value, via } = await call('query', { solid: 'plate', ask: 'volume' });
console.log(`volume ${value}, by ${via}`);
