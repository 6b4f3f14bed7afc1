"""Builds Lark's Earley forest. Usage: lark_earley.py RULES.json INPUT"""
import json
import sys
from pathlib import Path

import lark

plain = json.loads(Path(sys.argv[1]).read_text())
alternatives = {}
for lhs, *rhs in plain["rules"]:
    alternatives.setdefault(lhs, []).append(" ".join(s.upper() if s in plain["terminals"] else s for s in rhs))
lines = [f"{lhs}: {' | '.join(bodies)}" for lhs, bodies in alternatives.items()]
for name, chars in plain["terminals"].items():
    members = "".join(c if c.isalnum() else f"\\{c}" if c in "\\/[]^-" else f"\\x{ord(c):02x}" for c in chars)
    lines.append(f"{name.upper()}: /[{members}]/")
lark.Lark("\n".join(lines), start=plain["start"], parser="earley", ambiguity="forest").parse(Path(sys.argv[2]).read_text())
