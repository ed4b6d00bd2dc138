// Serves one request, its own, and prints the response.
import { createServer, get } from 'node:http';
import { SortedSet } from 'native-collections';

const server = createServer((request, response) => {
  response.end(JSON.stringify(new SortedSet(request.url.slice(1))));
});

server.listen(0, '127.0.0.1', () => {
  get(`http://127.0.0.1:${server.address().port}/cabbac`, { agent: false }, (response) => {
    response.on('end', () => server.close()).pipe(process.stdout);
  });
});
