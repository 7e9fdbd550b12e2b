module.exports = {
  import: 'tsx',
  timeout: 360_000,
  reporter: 'dot',
  grep: require('./test/titles.cjs'),
  'fail-zero': true,
};
