export function checkNodeVersion() {
  const [major, minor] = process.versions.node.split('.').map(Number);
  if (major > 20 || (major === 20 && minor >= 19)) return;
  console.error(
    `Graph OLAP needs Node 20.19 or later, and this is ${process.version}. Upgrade Node.`,
  );
  process.exit(1);
}
