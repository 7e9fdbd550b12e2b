/** The titles of the tests to run: those that MECE_GREP matches, or else all but the slow ones. */
module.exports = process.env.MECE_GREP || '^(?!.*@slow)';
