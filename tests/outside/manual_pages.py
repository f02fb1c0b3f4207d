"""Finds the commands in a page of the manual.

An indented block holds commands, one a line. If its first line starts with "$ ", only such lines are commands, and the
others are what those print. A block whose first word cannot be a program's name is a picture, a file or some output.
Any other text belongs in a fenced block. If the paragraph before that says "Save this as `NAME`", the commands may use the file.
"""

import re
from dataclasses import dataclass, field

PROMPT = "rx>"
SHELL_FENCES = ("sh", "bash", "shell", "console")
COMMAND_START = re.compile(r"\$ |rx>|[A-Z_]+=|[a-z./][\w./+-]*( |$)")
SAVED_FILE = re.compile(r"[Ss]ave this as `([\w.-]+)`(?:.+\n)+\n```\w*\n((?:.*\n)*?)```")
LIST_MARKER = re.compile(r" *([-*]|\d+\.) +")


@dataclass
class Command:
    line_number: int
    text: str
    shown: list = field(default_factory=list)


def files_in(page):
    """Gives the name and the text of each file that the reader is told to save."""
    return SAVED_FILE.findall(page)


def blocks_in(page):
    """Gives the indented blocks and the fenced ones for a shell, each as a list of (line number, text)."""
    blocks = []
    block = None
    fence = None
    text_indent = 0
    follows_blank = True
    for number, line in enumerate(page.splitlines(), 1):
        indent = len(line) - len(line.lstrip())
        if line.lstrip().startswith("```"):
            fence = line.strip("` ") if fence is None else None
            block = None
        elif not line.strip():
            pass
        elif fence is not None and fence not in SHELL_FENCES:
            pass
        elif fence is not None or (indent >= text_indent + 4 and (follows_blank or block)):
            if not block:
                block, block_indent = [], indent
                blocks.append(block)
            block.append((number, line[min(indent, block_indent):].rstrip()))
        else:
            # Within a list, a block is indented from the item's text.
            marker = LIST_MARKER.match(line)
            text_indent = marker.end() if marker else indent
            block = None
        follows_blank = not line.strip()
    return blocks


def commands_in(block):
    first = block[0][1]
    if not COMMAND_START.match(first):
        return []

    shows_output = first.startswith(("$ ", PROMPT))
    commands = []
    for number, line in block:
        if commands and not commands[-1].shown and is_unfinished(commands[-1].text):
            commands[-1].text += "\n" + line
        elif not commands or not shows_output or line.startswith("$ "):
            commands.append(Command(number, line.removeprefix("$ ")))
        else:
            commands[-1].shown.append(line)
    return commands


def is_unfinished(text):
    here_document = re.search(r"<<-? ?['\"]?(\w+)", text)
    if here_document:
        return here_document[1] not in text.splitlines()[1:]
    return text.endswith(("\\", "|", "&&"))
