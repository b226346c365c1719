#!/usr/bin/env node
import { program } from './load.js';

process.exitCode = await program.main(process.argv.slice(2));
