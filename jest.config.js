module.exports = {
  testMatch: ["<rootDir>/tests/**/*.test.js"],
  transform: { "\\.[jt]s$": "<rootDir>/tests/support/transform.js" },
  moduleNameMapper: {
    "^(timer|time|microseconds|preference)$": "<rootDir>/tests/support/modules/$1.js",
    "^faceplate/native/(.*)$": "<rootDir>/tests/support/modules/native-$1.js",
    "^mc/config$": "<rootDir>/tests/support/modules/config.js",
  },
  testTimeout: 120_000,
};
