module.exports = {
  testMatch: ["<rootDir>/tests/**/*.test.js"],
  transform: { "\\.[jt]s$": "<rootDir>/tests/support/transform.js" },
  moduleNameMapper: {
    "^(timer|time|microseconds|preference)$": "<rootDir>/tests/support/modules/$1.js",
  },
  testTimeout: 120_000,
};
