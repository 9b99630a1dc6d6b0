// Check follow.graphql against the schema, and write it with its types to generated.ts.
import { readFileSync, writeFileSync } from "node:fs";
import { codegen } from "@graphql-codegen/core";
import * as operations from "@graphql-codegen/typescript-operations";
import { parse } from "graphql";

const follow = readFileSync("follow.graphql", "utf8");
const types = await codegen({
  filename: "generated.ts",
  schema: parse(readFileSync("../../schema.graphql", "utf8")),
  documents: [{ location: "follow.graphql", document: parse(follow) }],
  config: {},
  plugins: [{ operations: {} }],
  pluginMap: { operations },
});
writeFileSync("generated.ts", `${types}\nexport const FOLLOW = ${JSON.stringify(follow)};\n`);
