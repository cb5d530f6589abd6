"""Writes programs of any length in each language, and works out what they must print.

A program is a long chain of small steps that each stir one number. The hot loop, where there is
one, sits in the middle of the chain, so the engine has to compile a loop inside a huge body.
"""

from dataclasses import dataclass

MODULUS = 1_000_003
HOT_ITERATIONS = 21_000_000


@dataclass(frozen=True)
class Template:
    """`define` declares a step and `step` takes it; LEXOR has no functions, so it only takes it."""

    define: str
    begin: str
    step: str
    hot_loop: str
    end: str


TEMPLATES = {
    ".lxr": Template(
        define="",
        begin="SCRIPT AREA\nSTART SCRIPT\nDECLARE INT total=1, i\n",
        step="""\
total=total*{factor}+{index}
IF (total%2==0)
START IF
  total=total+{factor}
END IF
total=total%{modulus}
""",
        hot_loop="""\
FOR (i=1, i<={iterations}, i=i+1)
START FOR
  total=(total+i%7)%{modulus}
END FOR
""",
        end="PRINT: total & $\nEND SCRIPT\n",
    ),
    ".sqr": Template(
        define="""\
fun step{index}(total: int) -> int [
    mixed: int = total * {factor} + {index}.
    when mixed % 2 == 0 [
        mixed += {factor}.
    ]
    return mixed % {modulus}.
]
""",
        begin="fun main() -> void [\n    total: int = 1.\n",
        step="    total = step{index}(total).\n",
        hot_loop="""\
    loop i: int in range(1, {iterations}, i++) [
        total = (total + i % 7) % {modulus}.
    ]
""",
        end="    print(total).\n]\n",
    ),
    ".luc": Template(
        define="""\
begin function step{index}(int total) -> (int)
    int mixed = total * {factor} + {index};
    begin if (mixed % 2 == 0)
        mixed += {factor};
    end if
    return mixed % {modulus};
end function step{index}
""",
        begin="begin function main() -> (int)\n    int total = 1;\n",
        step="    total = step{index}(total);\n",
        hot_loop="""\
    begin for (int i = 1; i <= {iterations}; i++)
        total = (total + i % 7) % {modulus};
    end for
""",
        end='    print(total, "\\n");\n    return 0;\nend function main\n',
    ),
    ".lusd": Template(
        define="""\
func Step{index}(int total): {{
    int mixed = total * {factor} + {index};
    if(mixed % 2 == 0) then: {{
        mixed += {factor};
    }}
    return mixed % {modulus};
}}
""",
        begin="main(): {\n    int total = 1;\n",
        step="    total = Step{index}(total);\n",
        hot_loop="""\
    for(int i = 1; i <= {iterations}; i++): {{
        total = (total + i % 7) % {modulus};
    }}
""",
        end='    display(total, "\\n");\n}\n',
    ),
}


def generate(suffix: str, lines: int, hot: bool) -> tuple[str, str]:
    """Gives a program of about that many lines, and its output."""
    template = TEMPLATES[suffix]
    count = lines // (template.define + template.step).count("\n")
    definitions, body, total = [], [], 1
    for index in range(count):
        if hot and index == count // 2:
            body.append(template.hot_loop.format(iterations=HOT_ITERATIONS, modulus=MODULUS))
            cycles, rest = divmod(HOT_ITERATIONS, 7)
            total = (total + cycles * sum(range(7)) + sum(range(rest + 1))) % MODULUS
        factor = index % 97 + 2
        blanks = {"index": index, "factor": factor, "modulus": MODULUS}
        definitions.append(template.define.format(**blanks))
        body.append(template.step.format(**blanks))
        mixed = total * factor + index
        total = (mixed + factor if mixed % 2 == 0 else mixed) % MODULUS
    return "".join([*definitions, template.begin, *body, template.end]), f"{total}\n"
