try {
  require('native-collections');
  console.log(JSON.stringify({ loaded: true }));
} catch ({ code, message }) {
  console.log(JSON.stringify({ code, message }));
}
