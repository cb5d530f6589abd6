"""Programs that grow in one direction, to show that time and memory grow with them and no faster.

SHAPES maps the name of a shape to {extension: function(n) -> source}. A language that cannot have
a shape is left out of it. The programs of the shapes in REFUSED have errors; all others run to
their end, with no input.
"""


def each(n, part, between=""):
    """`part` n times, with `@` counting from 1 and `` ` `` one behind it."""
    return between.join(part.replace("@", str(i)).replace("`", str(i - 1)) for i in range(1, n + 1))


def lexor(body, declarations=""):
    return f"SCRIPT AREA\nSTART SCRIPT\nDECLARE INT n=1\n{declarations}{body}\nEND SCRIPT\n"


def square(body):
    return f"n: int = 1.\n{body}\n"


def lucas(body):
    return f"int n = 1;\n{body}\n"


luseed = lucas

# How each language frames a program, and prints a value.
FRAMES = {
    "lxr": (lexor, "PRINT: {}"),
    "sqr": (square, "print({})."),
    "luc": (lucas, "print({});"),
    "lusd": (luseed, "display({});"),
}


def repeated(**parts):
    """A shape that is one piece of text over and over."""
    return {
        extension: lambda n, frame=FRAMES[extension][0], part=part: frame(each(n, part))
        for extension, part in parts.items()
    }


def printed(**values):
    """A shape that prints one value, given as a function of n."""
    return {
        extension: lambda n, frame=FRAMES[extension], value=value: frame[0](frame[1].format(value(n)))
        for extension, value in values.items()
    }


def sized(**programs):
    """A shape that is one program, with n in place of `@`."""
    return {
        extension: lambda n, text=text: text.replace("@", str(n))
        for extension, text in programs.items()
    }


def chain(term, operator):
    return lambda n: operator.join([term] * n)


def everywhere(value):
    return printed(**dict.fromkeys(FRAMES, value))


SHAPES = {
    # Statements
    "statements": repeated(lxr="n=n+1\n", sqr="n=n+1.\n", luc="n=n+1;\n", lusd="n=n+1;\n"),
    "prints": repeated(lxr="PRINT: n\n", sqr="print(n).\n", luc="print(n);\n", lusd="display(n);\n"),
    "variables": {
        "lxr": lambda n: lexor(each(n, "n=v@\n"), each(n, "DECLARE INT v@=@\n")),
        **repeated(sqr="v@: int = n.\nn = v@.\n", luc="int v@ = n;\nn = v@;\n", lusd="int v@ = n;\nn = v@;\n"),
    },
    "string locals": {
        "sqr": lambda n: "fun main() [\n" + each(n, 'v@: str = "a".\nprint(v@).\n') + "]\n",
        "luc": lambda n: "begin function main()\n" + each(n, 'charseq v@ = "a";\nprint(v@);\n') + "end function\n",
        "lusd": lambda n: "main(): {\n" + each(n, 'str v@ = "a";\ndisplay(v@);\n') + "}\n",
    },
    "names in one declaration": {
        "lxr": lambda n: lexor("", "DECLARE INT " + each(n, "v@=1", ",") + "\n"),
        "sqr": lambda n: square(each(n, "v@", ",") + ": int = " + each(n, "@", ",") + "."),
        "luc": lambda n: lucas("int " + each(n, "v@=1", ",") + ";"),
        "lusd": lambda n: luseed("int " + each(n, "v@=1", ",") + ";"),
    },
    "targets of one assignment": {
        "lxr": lambda n: lexor("n=" * n + "2"),
        "sqr": lambda n: square(each(n, "n", ",") + " = " + each(n, "@", ",") + "."),
        "luc": lambda n: lucas("n=" * n + "2;\n" + each(n, "n", ",") + " = " + each(n, "@", ",") + ";"),
    },
    "ifs": repeated(
        lxr="IF (n>@)\nSTART IF\nn=0\nEND IF\n",
        sqr="when n>@ [ n=0. ]\n",
        luc="begin if (n>@) n=0; end if\n",
        lusd="if (n>@): n=0;\n",
    ),
    "arms": {
        "lxr": lambda n: lexor(each(n, "IF (n==@)\nSTART IF\nPRINT: @\nEND IF\n", "ELSE ")),
        "sqr": lambda n: square("when [\n" + each(n, "n==@ :: print(@).\n") + "]"),
        "luc": lambda n: lucas("begin " + each(n, "if (n==@) print(@); end if\n", "begin else ")),
        "lusd": lambda n: luseed(each(n, "if (n==@): { display(@); }\n", "el")),
    },
    "cases": {"sqr": lambda n: square("when n [\n" + each(n, "@ :: print(@).\n") + "]")},
    "loops": repeated(
        lxr="FOR (n=1, n<3, n=n+1)\nSTART FOR\nPRINT: n\nEND FOR\n",
        sqr="loop i in range(1, 2) [ n += i. ]\n",
        luc="begin for (int i = 0; i < 2; i++) n += i; end for\n",
        lusd="for (int i = 0; i < 2; i++): { n += i; }\n",
    ),
    "try blocks": repeated(lusd="try: { n += 1; } catch (ValueError): { n = 0; } finally: { n -= 1; }\n"),
    "catches": {"lusd": lambda n: luseed("try: { n += 1; }\n" + each(n, "catch (ValueError e): { n = @; }\n"))},
    "nested blocks": {
        "lxr": lambda n: lexor(("IF (n>0)\nSTART IF\n" * 500 + "END IF\n" * 500) * (n // 500)),
        "sqr": lambda n: square(("when n>0 [\n" * 500 + "]\n" * 500) * (n // 500)),
        "luc": lambda n: lucas(("begin if (n>0)\n" * 500 + "end if\n" * 500) * (n // 500)),
        "lusd": lambda n: luseed(("if (n>0): {\n" * 500 + "}\n" * 500) * (n // 500)),
    },
    # Expressions
    "nested brackets": everywhere(lambda n: "0" + ("+" + "(n+" * 500 + "n" + ")" * 500) * (n // 500)),
    "sum": everywhere(chain("n", "+")),
    "mixed chain": everywhere(chain("n*n", "-")),
    "conjunction": printed(
        lxr=chain("n>0", " AND "), sqr=chain("n>0", "&&"), luc=chain("n>0", "&&"), lusd=chain("n>0", " and ")
    ),
    "joined text": printed(
        lxr=chain("n", "&"), sqr=chain("str(n)", "+"), luc=lambda n: '""' + "+n" * n, lusd=chain("str(n)", "+")
    ),
    "choices": printed(sqr=lambda n: each(n, "n==@?@:") + "0", luc=lambda n: each(n, "n==@?@:") + "0"),
    "junction": printed(sqr=lambda n: "n==" + each(n, "@", "|")),
    "interpolations": printed(sqr=lambda n: 'f"' + "{n}," * n + '"'),
    "printed values": printed(sqr=chain("n", ","), luc=chain("n", ","), lusd=chain("n", ",")),
    "formula terms": {"luc": lambda n: "expr f = " + each(n, "@x", "+") + ";\nprint(f.eval(1));\n"},
    "list elements": {
        "luc": lambda n: lucas("vector<int> v = {" + each(n, "@", ",") + "};\nprint(v.size());"),
        "lusd": lambda n: luseed("list v = [" + each(n, "@", ",") + "];\ndisplay(len(v));"),
    },
    "rows": {
        "luc": lambda n: lucas(f"int v[{n}][2] = {{" + each(n, "{@}", ",") + "};"),
        "lusd": lambda n: luseed(f"int v[{n}][2] = [" + each(n, "[@]", ",") + "];"),
    },
    "lists passed on": {
        "luc": lambda n: "vector<int> v0 = {1};\n" + each(n, "vector<int> v@ = v`;\n"),
        "lusd": lambda n: "list v0 = [1];\n" + each(n, "list v@ = [@];\nv@ = v`;\n"),
    },
    "method calls in a row": {
        "lusd": lambda n: "class A: { func f(this): { return this; } }\nobj a = A();\na" + ".f()" * n + ";\n"
    },
    # Tokens
    "long string": everywhere(lambda n: '"' + "0123456789" * n + '"'),
    "long number": printed(luc=lambda n: "1234567890" * n + "%7"),
    "long float": everywhere(lambda n: "0." + "1234567890" * n),
    "long comment": {
        "lxr": lambda n: lexor("%%" + "a comment " * n),
        "sqr": lambda n: square("##" + "a comment\n" * n + "##"),
        "luc": lambda n: lucas("/*" + "a comment\n" * n + "*/"),
        "lusd": lambda n: luseed("/*" + "a comment\n" * n + "*/"),
    },
    "comments": repeated(lxr="%% a comment\n", sqr="# a comment\n", luc="// a comment\n", lusd="# a comment\n"),
    "long name": {
        "lxr": lambda n: lexor("", f"DECLARE INT {'abcdefghij' * n}=1\n"),
        "sqr": lambda n: square(f"{'abcdefghij' * n}: int = 1."),
        "luc": lambda n: lucas(f"int {'abcdefghij' * n} = 1;"),
        "lusd": lambda n: luseed(f"int {'abcdefghij' * n} = 1;"),
    },
    # Functions
    "functions": repeated(
        sqr="fun f@(a: int) -> int [ return a + @. ]\nn = f@(1).\n",
        luc="begin function f@(int a) -> int return a + @; end function\nn = f@(1);\n",
        lusd="func f@(a): { return a + @; }\nn = f@(1);\n",
    ),
    "call chain": {
        "sqr": lambda n: each(n, "fun f`(a: int) [ return f@(a). ]\n") + f"fun f{n}(a: int) [ return a. ]\nprint(f0(1)).\n",
        "luc": lambda n: "begin function f0(int a) -> int return a; end function\n"
        + each(n, "begin function f@(int a) -> int return f`(a); end function\n")
        + f"print(f{n}(1));\n",
        "lusd": lambda n: each(n, "func f`(a): { return f@(a); }\n") + f"func f{n}(a): {{ return a; }}\ndisplay(f0(1));\n",
    },
    "calls in a circle": {
        "sqr": lambda n: each(n, "fun f`(a: int) [ when a > 0 [ return f@(a - 1). ] return all(a). ]\n")
        + f"fun f{n}(a: int) [ return 0.5. ]\nfun all(a: int) [\n"
        + each(n, "when a == @ [ return f`(a). ]\n")
        + "return 1. ]\nprint(f0(1)).\n",
    },
    "functions that never return": {
        "sqr": lambda n: each(n, "fun f@() [ return f@(). ]\n") + "fun all() [\n" + each(n, "f@().\n") + "return 1. ]\n"
    },
    "unused methods": {
        "lusd": lambda n: "class P: {\n" + each(n, "func f@(this, o): { return o.x + this.x; }\n") + "}\n"
        + each(n, "class C@(P): { int x = @; }\n")
    },
    "calls of one function": {
        "sqr": lambda n: square("fun f(a: int) [ return a. ]\n" + each(n, "n = f(n).\n")),
        "luc": lambda n: lucas("begin function f(int a) -> int return a; end function\n" + each(n, "n = f(n);\n")),
        "lusd": lambda n: luseed("func f(a): { return [a]; }\n" + each(n, "n = f(n)[1];\n")),
    },
    "parameters": {
        "sqr": lambda n: square(f"fun f({each(n, 'a@: int', ',')}) [ print(a1). ]\nf({each(n, 'n', ',')})."),
        "luc": lambda n: lucas(f"begin function f({each(n, 'int a@', ',')}) print(a1); end function\nf({each(n, 'n', ',')});"),
        "lusd": lambda n: luseed(f"func f({each(n, 'a@', ',')}): {{ display(a1); }}\nf({each(n, 'n', ',')});"),
    },
    # The calls are checked but not made, since each would run down the rest of the chain.
    "arguments that are calls": {
        "lusd": lambda n: each(n, "func g`(): { return g@(); }\n")
        + f"func g{n}(): {{ return 1; }}\nfunc f({each(n, 'a@', ',')}): {{ }}\n"
        + f"if (g{n}() == 0): {{\nf({each(n, 'g@()', ',')});\nlist v = [{each(n, 'g@()', ',')}];\n}}\n"
    },
    "vector parameters": {
        "luc": lambda n: f"begin function f({each(n, 'vector<int> a@', ',')}) -> vector<int>\n"
        + each(n, "a@.push_back(1);\n")
        + f"return a1; end function\nvector<int> v;\nv = f({each(n, 'v', ',')});\n"
    },
    "returns": {
        "sqr": lambda n: "fun f(a: int) [\n" + each(n, "when a == @ [ return @. ]\n") + "]\nprint(f(1)).\n",
        "luc": lambda n: "begin function f(int a) -> int\n"
        + each(n, "begin if (a == @) return @; end if\n")
        + "end function\nprint(f(1));\n",
        "lusd": lambda n: "func f(a): {\n" + each(n, "if (a == @): return [@];\n") + "}\ndisplay(f(1));\n",
    },
    "overloads": repeated(luc="begin class C@ end class\nbegin function f(C@ a) end function\nf(C@());\n"),
    # Classes and models
    "classes": repeated(
        sqr="mod c@ [ x: int = @. ]\nv@: c@.\nprint(v@).\n",
        luc="begin class C@ public: int x; begin function f() x++; end function end class\nC@ v@;\nv@.f();\n",
        lusd="class C@: { init(this): { this.x = @; } func f(this): { return this.x; } }\nobj v@ = C@();\nv@.f();\n",
    ),
    "fields": {
        "luc": lambda n: "begin class C public:\n"
        + each(n, "int x@ = @;\n")
        + "begin function f() end function end class\nC v;\nbegin function g()\n"
        + each(n, "v.x@++;\n")
        + "end function\ng();\n",
        "lusd": lambda n: "class C: {\n" + each(n, "int x@ = @;\n") + "}\nobj v = C();\n" + each(n, "v.x@++;\n"),
    },
    "fields set by init": {
        "lusd": lambda n: f"class C: {{ init(this, {each(n, 'a@', ',')}): {{\n"
        + each(n, "this.x@ = a@;\n")
        + f"}} }}\nobj v = C({each(n, '@', ',')});\n"
    },
    "objects of a wide class": {
        "luc": lambda n: "begin class C public:\n" + each(n, "int x@;\n") + "end class\nC v;\n"
        + "begin function g()\n" + each(n, "v = C();\n") + "end function\n",
        "lusd": lambda n: "class C: {\n" + each(n, "int x@ = @;\n") + "}\nobj v;\n"
        + "if (v != null): {\n" + each(n, "v = C();\n") + "}\n",
    },
    "methods": {
        "luc": lambda n: "begin class C public: int x;\n"
        + each(n, "begin function f@() x++; end function\n")
        + "end class\nC v;\n"
        + each(n, "v.f@();\n"),
        "lusd": lambda n: "class C: { int x = 0;\n"
        + each(n, "func f@(this): { this.x++; }\n")
        + "}\nobj v = C();\n"
        + each(n, "v.f@();\n"),
    },
    "classes held in a chain": {
        "luc": lambda n: "begin class C0 public: begin function ~C0() end function end class\n"
        + each(n, "begin class C@ C` x; end class\n")
        + f"C{n} v;\n"
    },
    "children": {
        "lusd": lambda n: "class P: { init(this): { this.x = 1; } func g(this): { return this.f(); } }\n"
        + each(n, "class C@(P): { func f(this): { return this.x + @; } }\n")
        + f"list v = [{each(n, 'C@()', ',')}];\nforeach (o in v): display(o.g());\n"
    },
    "classes in one variable": {
        "lusd": lambda n: "obj v;\n" + each(n, "class C@: { func f(this): { return @; } }\nv = C@();\nv.f();\n")
    },
    # Inheritance is nesting, so these are lines of 500 classes.
    "lines of descent": {
        "lusd": lambda n: "".join(
            f"class C{i}{f'(C{i - 1})' if i % 500 else ''}: {{ func f{i}(this): {{ return 1; }} }}\n"
            f"display(C{i}().f{i - i % 500}());\n"
            for i in range(n)
        )
    },
    # Warnings and errors
    "warnings": repeated(lxr="n++\n", sqr="n = 1\n", luc="n = 1\n", lusd="n = 1\n"),
    "misspelt names that are caught": repeated(
        lusd="int total@ = 1;\ntry: { n = totl@; } catch (NameError): { n = 0; }\n"
    ),
    "type errors": repeated(lxr='n="a"\n', sqr='n = "a".\n', luc='n = "a";\n', lusd='n = "a";\n'),
    "syntax errors": repeated(lxr="n=*\n", sqr="n = *.\n", luc="n = /;\n", lusd="n = *;\n"),
    "syntax error at the end": {
        "lxr": lambda n: lexor("n=n+1\n" * n + "n=)"),
        "sqr": lambda n: square("n=n+1.\n" * n + "n=)"),
        "luc": lambda n: lucas("n=n+1;\n" * n + "n=)"),
        "lusd": lambda n: luseed("n=n+1;\n" * n + "n=)"),
    },
    "long faulty line": repeated(lxr="INT ", sqr="int ", luc="int ", lusd="int "),
    "misspelt names": {
        "lxr": lambda n: lexor(each(n, "n=totl@\n"), each(n, "DECLARE INT total@=1\n")),
        **repeated(
            sqr="total@: int = 1.\nn = totl@.\n",
            luc="int total@ = 1;\nn = totl@;\n",
            lusd="int total@ = 1;\nn = totl@;\n",
        ),
    },
    "misspelt members": {
        "luc": lambda n: "begin class C public:\n" + each(n, "int total@;\n") + "end class\nC v;\n" + each(n, "v.totl@ = 1;\n"),
        "lusd": lambda n: "class C: {\n" + each(n, "int total@;\n") + "}\nobj v = C();\n" + each(n, "v.totl@ = C.totl@;\n"),
    },
    "misspelt classes": repeated(
        sqr="mod shape@ [ x: int. ]\nv@: shap@.\n",
        luc="begin class Shape@ end class\nShap@ v@;\nShape@::Inner w@;\n",
        lusd="class Shape@(Shap@): { }\n",
    ),
}

REFUSED = {
    "type errors",
    "syntax errors",
    "syntax error at the end",
    "long faulty line",
    "misspelt names",
    "misspelt members",
    "misspelt classes",
}

# Programs of one size, whose work grows. Each does at least some hundreds of steps for each `n`.
RUNS = {
    "call depth": sized(
        sqr="fun down(n: int) -> int [ return n == 0 ? 0 : down(n - 1) + 1. ]\n"
        "loop range(1, 100) [ print(down(2 * @)). ]",
        lusd="func Down(n): { if (n == 0): { raise ValueError(\"end\"); } return Down(n - 1) + 1; }\n"
        "repeat (20): { try: { Down(2 * @); } catch (ValueError): { display(1); } }",
    ),
    "linked objects": sized(
        lusd="class Node: { init(this, obj next): { this.next = next; } }\n"
        "obj head = null;\nrepeat (300 * @): { head = Node(head); }"
    ),
    "cycles": sized(
        lusd="list kept[100 * @];\n"
        "for (int i = 1; i <= len(kept); i++): { list ring[1]; ring[1] = ring; kept[i] = ring; }"
    ),
    "vector of strings": sized(
        luc='vector<charseq> v;\nbegin for (int i = 0; i < 200 * @; i++) v.push_back("n" + i); end for'
    ),
    "appended text": sized(
        lxr='SCRIPT AREA\nSTART SCRIPT\nDECLARE STRING s\nDECLARE INT i\n'
        'FOR (i=0, i<300*@, i=i+1)\nSTART FOR\ns=s & "é" & i%10\nEND FOR\nEND SCRIPT',
        lusd='str s = "";\nrepeat (200 * @): { s += "é"; }\n'
        "int n = 0;\nfor (int i = len(s); i >= 1; i--): { if (s[i] == 'é'): n++; }",
    ),
    "output": sized(sqr="loop i: int in range(1, 100 * @) [ print(i). ]"),
}
