import { shapeOf } from '../../../console/compiler/edits.js';
import type { Definition, Package } from '../../../console/runtime/functions.js';
import type { Namespace } from '../../../console/runtime/namespace.js';
import type { Namespaces } from '../../../console/runtime/namespaces.js';
import type { Setting } from '../../../console/runtime/overrides.js';
import type { FunctionDeclaration, Statement } from '../../../console/syntax/ast.js';
import type { Recorder } from './recorder.js';

/** Records the functions and packages that statements define, use and activate. */
export class Definitions {
  private readonly shapes = new WeakMap<Definition, string>();
  /** The functions of the running statement that are still to be defined. */
  private expected: FunctionDeclaration[] = [];
  /** The packages that recorded files declare, by name in lower case. */
  private declared = new Map<string, Package>();
  /** During a replay, those that were declared before it. */
  private rewound = new Map<string, Package>();

  constructor(
    private readonly namespaces: Namespaces,
    private readonly recorder: Recorder,
  ) {
    namespaces.defining.connect((namespace, definition) => this.record(namespace, definition));
  }

  /** Call it just before a statement runs. */
  expect(statement: Statement): void {
    if (statement.kind === 'package') this.expected = [...statement.functions];
    else this.expected = statement.kind === 'function' ? [statement] : [];
  }

  /** A file's packages exist from its start, as they do when the file is linked whole. */
  declarePackages(program: readonly Statement[]): void {
    for (const statement of program) {
      if (statement.kind !== 'package') continue;
      const key = statement.name.toLowerCase();
      const former = this.rewound.get(key);
      if (former) this.namespaces.packages.set(key, former);
      this.declared.set(key, this.namespaces.obtainPackage(statement.name));
    }
  }

  /** Removes the declared packages, until the replay reaches their files. */
  rewindPackages(): void {
    const { packages } = this.namespaces;
    this.rewound = new Map([...this.declared].filter(([key, known]) => packages.get(key) === known));
    this.declared = new Map();
    for (const key of this.rewound.keys()) packages.delete(key);
  }

  /** @param wereActive Those that play has activated go back on top of those that loading activates. */
  restorePackages(wereActive: readonly Package[]): void {
    const { namespaces, recorder } = this;
    const defined = namespaces.all().flatMap(({ functions }) => [...(functions?.values() ?? [])]);
    const inUse = new Set(defined.flatMap(({ definitions }) => definitions.map((each) => each.package)));
    for (const [key, known] of this.rewound) if (inUse.has(known)) namespaces.packages.set(key, known);
    this.rewound.clear();
    for (const active of wereActive) {
      const setting = this.activationOf(active);
      if (!active.isActive || recorder.state.get(recorder.state.cellOf(setting)) === true) continue;
      setting.write(false);
      setting.write(true);
    }
  }

  activationOf(holder: Package): Setting<boolean> {
    const { namespaces } = this;
    return {
      holder,
      key: 'isActive',
      read: () => holder.isActive,
      write(isActive): void {
        if (namespaces.findPackage(holder.name) === holder) namespaces.setPackageActive(holder.name, isActive);
      },
    };
  }

  probePackage(name: string): void {
    this.recorder.probe(`package ${name}`, () => {
      const found = this.namespaces.findPackage(name);
      return [found, found?.isActive];
    });
  }

  /** The input is the text of every script function of that name in a namespace, and which of them is in force. */
  probeFunction(namespaceName: string, name: string): void {
    this.recorder.probe(`function ${namespaceName}::${name}`, () => {
      const all = this.namespaces.find(namespaceName)?.functions?.get(name.toLowerCase())?.definitions ?? [];
      return all
        .filter((each) => !each.isNative && each.package?.isActive !== false)
        .sort((a, b) => (a.package?.rank ?? 0) - (b.package?.rank ?? 0))
        .map((each) => this.shapes.get(each) ?? each.signature);
    });
  }

  /** Like `probeFunction`, for a namespace and its ancestors. */
  probeMethod(namespace: Namespace, name: string): void {
    for (const level of namespace.chain()) this.probeFunction(level.name, name);
  }

  private record(namespace: Namespace, definition: Definition): void {
    if (definition.isNative || !this.recorder.isRecording) return;
    const { namespaces } = this;
    const key = definition.name.toLowerCase();
    if (this.expected[0]?.name === definition.name) this.shapes.set(definition, shapeOf(this.expected.shift()));
    const read = (): Definition | undefined =>
      namespace.functions
        ?.get(key)
        ?.definitions.find((other) => other.package === definition.package && other.author === definition.author);
    const write = (wanted: Definition | undefined): void => {
      const present = read();
      if (wanted) this.recorder.suspended(() => namespaces.define(namespace, wanted));
      else if (present) namespaces.undefine(namespace, present);
    };
    const setting = {
      holder: definition.author ?? definition.package ?? namespace,
      key: `${definition.package?.name ?? ''} ${definition.qualifiedName}`.toLowerCase(),
      read,
      write,
    };
    this.recorder.write(setting, read(), definition);
  }
}
