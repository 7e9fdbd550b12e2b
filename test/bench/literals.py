"""Lists the leaves of Python programs by Python's own parser, for planting.mjs.

Reads a JSON list of programs, and writes a JSON list with the leaves of each, or null for one that
does not parse. A leaf of a string also has the offsets of its source, in UTF-16 code units.
"""
import ast
import json
import sys
import warnings

warnings.simplefilter('ignore')


def list_leaves(code):
    try:
        tree = ast.parse(code)
    except (SyntaxError, ValueError):
        return None
    lines = code.encode().splitlines(keepends=True)
    starts = [0]
    for line in lines:
        starts.append(starts[-1] + count_units(line))

    def locate(line, column):
        return starts[line - 1] + count_units(lines[line - 1][:column])

    in_format = {part for node in ast.walk(tree) if isinstance(node, ast.JoinedStr) for part in ast.walk(node)}
    leaves = []
    for node in ast.walk(tree):
        if not (isinstance(node, ast.Constant) and isinstance(node.value, str)):
            leaves.append({'value': type(node).__name__ + str(getattr(node, 'id', ''))})
        elif node in in_format:
            leaves.append({'value': node.value})
        else:
            start, end = locate(node.lineno, node.col_offset), locate(node.end_lineno, node.end_col_offset)
            leaves.append({'value': node.value, 'start': start, 'end': end})
    return leaves


def count_units(utf8):
    return len(utf8.decode().encode('utf-16-le')) // 2


json.dump([list_leaves(code) for code in json.load(sys.stdin)], sys.stdout)
