/** The command that writes a test into a grammar or its suite. */

export type Expectation =
  | { expect: "parses" | "rejected" }
  | { expect: "count"; count: string }
  | { expect: "tree"; tree: string };

export type NewTest = Expectation & {
  sentence: string;
  start?: string | undefined;
  exact?: boolean | undefined;
};

declare module "../protocol" {
  interface Commands {
    "syntagma.saveTest": {
      arguments: NewTest;
      result: { uri: string; line: number; message: string };
    };
  }
}
