"""The global names that one Python statement reads, binds and changes, from its syntax tree."""

import ast
from collections.abc import Iterable, Mapping

ANY = "*"  #: what ``from module import *`` may change
RANDOM = "<random>"  #: the hidden state of ``numpy.random`` and ``random``
#: Methods that alter their object even where their result is used: those of lists, dictionaries
#: and random generators. Any call whose result is thrown away is taken to alter its object too.
ALTERING = {
    *("pop", "popitem", "popleft", "setdefault", "append", "extend", "update", "add", "read"),
    *("normal", "standard_normal", "uniform", "integers", "random", "choice", "permutation"),
    *("rand", "randn", "randint", "gauss", "sample", "laplace", "exponential", "poisson"),
    "work",  # a Calculation keeps each value that it works out
}
Function = ast.FunctionDef | ast.AsyncFunctionDef | ast.Lambda
Comprehension = ast.ListComp | ast.SetComp | ast.DictComp | ast.GeneratorExp


def _root(node: ast.AST) -> str:
    """Return ``a`` for ``a.b[0].c()``, or nothing if the expression does not begin with a name."""
    while isinstance(node, ast.Attribute | ast.Subscript | ast.Call):
        node = node.func if isinstance(node, ast.Call) else node.value
    return node.id if isinstance(node, ast.Name) else ""


class Names(ast.NodeVisitor):
    """Visits code in the order in which it runs. `needs.Statement` explains the sets."""

    def __init__(self, modules: Mapping[str, str], functions: Mapping[str, "Names"]) -> None:
        self.modules, self.functions = dict(modules), functions
        self.own_modules: dict[str, str] = {}
        self.own_functions: dict[str, Names] = {}
        self.binds: set[str] = set()
        self.changes: set[str] = set()
        self.reads: set[str] = set()
        self.later: set[str] = set()
        self.imports: set[str] = set()
        self.assigned: set[str] = set()  # on any path
        self.declared: set[str] = set()  # as global
        self.alters_arguments = False

    def each(self, nodes: Iterable[ast.AST | None]) -> None:
        """Visit `nodes` in turn."""
        for node in filter(None, nodes):
            self.visit(node)

    def _bind(self, name: str) -> None:
        self.binds.add(name)
        self.assigned.add(name)

    def _alter(self, node: ast.AST) -> None:
        if (name := _root(node)) and name not in self.modules:
            self.changes.add(name)

    def _dotted(self, node: ast.AST) -> str:
        """Return ``numpy.random.seed`` for ``np.random.seed``, or nothing if it is no module's."""
        if isinstance(node, ast.Attribute) and (module := self._dotted(node.value)):
            return f"{module}.{node.attr}"
        return self.modules.get(node.id, "") if isinstance(node, ast.Name) else ""

    def _branches(self, *branches: Iterable[ast.AST | None]) -> None:
        """Visit code of which only one branch runs."""
        before, results = self.binds, []
        for branch in branches:
            self.binds = set(before)
            self.each(branch)
            results.append(self.binds)
        self.binds = set.intersection(*results)
        self.changes |= set.union(*results) - self.binds

    def _inner(self, nodes: Iterable[ast.AST | None], given: set[str]) -> "Names":
        """Visit a scope of its own, and return its use of the names outside it."""
        inner = Names({k: v for k, v in self.modules.items() if k not in given}, self.functions)
        inner.each(nodes)
        local = (inner.assigned | given) - inner.declared
        inner.alters_arguments = bool(inner.changes & given)
        inner.changes = (inner.changes | inner.assigned) - local
        inner.reads -= local
        inner.later -= local
        self.imports |= inner.imports
        self.later |= inner.later
        return inner

    def visit_Name(self, node: ast.Name) -> None:
        if isinstance(node.ctx, ast.Store):
            self._bind(node.id)
        elif node.id not in self.binds:
            self.reads.add(node.id)
        if isinstance(node.ctx, ast.Del):
            self.changes.add(node.id)

    def visit_Attribute(self, node: ast.Attribute | ast.Subscript) -> None:
        if not isinstance(node.ctx, ast.Load):
            self._alter(node)
        elif dotted := self._dotted(node):
            self.imports.add(dotted)
        self.generic_visit(node)

    visit_Subscript = visit_Attribute

    def visit_Expr(self, node: ast.Expr) -> None:
        if isinstance(call := node.value, ast.Call):
            if self._dotted(call.func) in ("numpy.copyto", "numpy.put", "numpy.fill_diagonal"):
                self._alter(call.args[0] if call.args else call)
            elif _root(call) not in self.functions and not isinstance(call.func, ast.Name):
                self._alter(call)
        self.generic_visit(node)

    def visit_Call(self, node: ast.Call) -> None:
        self.generic_visit(node)
        module, _, method = self._dotted(node.func).rpartition(".")
        if module in ("numpy.random", "random") and method.islower() and method != "default_rng":
            self.changes.add(RANDOM)
            self.reads.add(RANDOM)
        if isinstance(node.func, ast.Attribute) and node.func.attr in ALTERING:
            self._alter(node.func)
        altered = [word.value for word in node.keywords if word.arg in ("out", "ax")]
        if isinstance(node.func, ast.Name) and (called := self.functions.get(node.func.id)):
            self.changes |= called.changes
            if called.alters_arguments:
                altered += [*node.args, *(word.value for word in node.keywords)]
        for argument in altered:
            self._alter(argument)

    def visit_Assign(self, node: ast.Assign) -> None:
        self.each([node.value, *node.targets])

    def visit_AnnAssign(self, node: ast.AnnAssign) -> None:
        self.each([node.annotation, node.value, node.target if node.value else None])

    def visit_NamedExpr(self, node: ast.NamedExpr) -> None:
        self.each([node.value, node.target])

    def visit_AugAssign(self, node: ast.AugAssign) -> None:
        self.visit(ast.Name(_root(node.target), ast.Load()))
        self._alter(node.target)
        self.each([node.value, node.target])

    def visit_For(self, node: ast.For) -> None:
        self.each([node.iter, node.target, *node.body, *node.orelse])

    def visit_While(self, node: ast.While | ast.If) -> None:
        self.visit(node.test)
        self._branches(node.body, node.orelse)

    visit_If = visit_While

    def visit_Match(self, node: ast.Match) -> None:
        self.visit(node.subject)
        self._branches([], *([case] for case in node.cases))

    def visit_MatchAs(self, node: ast.MatchAs | ast.ExceptHandler) -> None:
        if node.name:
            self._bind(node.name)
        self.generic_visit(node)

    visit_ExceptHandler = visit_MatchAs

    def visit_Try(self, node: ast.Try) -> None:
        self._branches([*node.body, *node.orelse], *([handler] for handler in node.handlers))
        self.each(node.finalbody)

    def visit_Global(self, node: ast.Global) -> None:
        self.declared.update(node.names)

    def visit_Import(self, node: ast.Import | ast.ImportFrom) -> None:
        prefix = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
        for alias in node.names:
            name = alias.asname or alias.name.partition(".")[0]
            self.imports.add((prefix + alias.name).removesuffix(".*"))
            if name == ANY or name in self.modules and not prefix and "." in alias.name:
                self.changes.add(name)  # `import a.b` adds to what `import a.c` gave
            else:
                self._bind(name)
            module = prefix + (alias.name if alias.asname else name)
            self.modules[name] = self.own_modules[name] = module

    visit_ImportFrom = visit_Import

    def visit_Lambda(self, node: Function) -> None:
        self.visit(node.args)  # the defaults and the annotations
        given = {part.arg for part in ast.walk(node.args) if isinstance(part, ast.arg)}
        inner = self._inner(node.body if isinstance(node.body, list) else [node.body], given)
        self.later |= inner.reads
        if not isinstance(node, ast.Lambda):
            self.each([*node.decorator_list, node.returns])
            self._bind(node.name)
            self.own_functions[node.name] = inner

    visit_FunctionDef = visit_AsyncFunctionDef = visit_Lambda

    def visit_ClassDef(self, node: ast.ClassDef) -> None:
        self.each([*node.decorator_list, *node.bases, *node.keywords])
        body = Names(self.modules, self.functions)  # its names hide nothing from its methods
        body.each(node.body)
        self.reads |= body.reads - self.binds
        self.later |= body.later
        self.imports |= body.imports
        self._bind(node.name)

    def generic_visit(self, node: ast.AST) -> None:
        """Visit the parts of `node`. Those of a comprehension are in a scope of their own."""
        if not isinstance(node, Comprehension):
            super().generic_visit(node)
            return
        self.visit(node.generators[0].iter)
        loops = [part for loop in node.generators for part in (loop.iter, loop.target, *loop.ifs)]
        results = [node.key, node.value] if isinstance(node, ast.DictComp) else [node.elt]
        inner = self._inner([*loops[1:], *results], set())
        self.reads |= inner.reads - self.binds
        self.changes |= inner.changes
