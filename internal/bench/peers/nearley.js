// Parses with nearley, which builds every tree. Usage: nearley.js RULES.json INPUT
const fs = require("fs");
const nearley = require("nearley");

const { start, rules, terminals } = JSON.parse(fs.readFileSync(process.argv[2], "utf8"));
const symbol = (name) => {
  if (!(name in terminals)) return name;
  const chars = new Set(terminals[name]);
  return { test: (c) => chars.has(c) };
};
const parser = new nearley.Parser(nearley.Grammar.fromCompiled({
  ParserStart: start,
  ParserRules: rules.map(([name, ...rhs]) => ({ name, symbols: rhs.map(symbol) })),
}));
parser.feed(fs.readFileSync(process.argv[3], "utf8"));
process.exit(parser.results.length > 0 ? 0 : 1);
