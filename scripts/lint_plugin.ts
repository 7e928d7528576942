/** Lint rules for one declaration and one step to a line. `deno lint` loads them. */

const isTest = ({ filename }: Deno.lint.RuleContext) => /[\\/]tests[\\/]/.test(filename.slice(Deno.cwd().length));

/** A rule against whatever `selector` matches. */
function refusing(selector: string, message: string, { inTests = true } = {}): Deno.lint.Rule {
  return {
    create(context) {
      if (!inTests && isTest(context)) return {};
      return { [selector]: (node: Deno.lint.Node) => context.report({ node, message }) };
    },
  };
}

const plugin: Deno.lint.Plugin = {
  name: "plain",
  rules: {
    "one-declaration": refusing("VariableDeclaration[declarations.length>1]", "Give each declaration its own line"),
    "no-comma-operator": refusing("SequenceExpression", "Write these steps as a block"),
    "no-as-never": refusing("TSAsExpression > TSNeverKeyword", "Make the types say what is true"),
    "no-nested-choice": refusing("ConditionalExpression > ConditionalExpression", "Use `if`", { inTests: false }),
    "no-inner-assignment": refusing(
      ":not(ExpressionStatement, ForStatement) > AssignmentExpression",
      "Assign in a statement of its own",
      { inTests: false },
    ),
  },
};

export default plugin;
