// npm runs this when it installs the repository itself, as from a git URL. pnpm runs it too, inside
// the set-up that it starts, and then there is nothing to do.
if (!process.env.npm_config_user_agent?.startsWith('pnpm')) await import('./setup.js');
