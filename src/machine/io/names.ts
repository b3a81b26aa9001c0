/** The tree of names. It starts with a few directories and the data files, and lasts for one run. */
import { ERRNO, PATH_MAX } from '../../abi';
import { LIMITS } from '../../limits';
import type { Nanoseconds } from '../engine';
import { DEVICES } from './devices';
import { fail } from './failure';
import type { Io } from './io';
import { bytesAt, reach } from './pointers';
import type { Inode } from './state';

const WORKING_DIRECTORY = '/home';
export const DIRECTORIES = ['/', '/dev', '/tmp', WORKING_DIRECTORY];

const parentOf = (path: string): string => path.slice(0, path.lastIndexOf('/')) || '/';

export function absolutePath(path: string): string {
  const parts: string[] = [];
  for (const part of (path.startsWith('/') ? path : `${WORKING_DIRECTORY}/${path}`).split('/')) {
    if (part === '..') parts.pop();
    else if (part !== '.' && part !== '') parts.push(part);
  }
  return `/${parts.join('/')}`;
}

/** The path that a C string names, made absolute. */
export function pathAt(io: Io, address: number): string {
  const length = io.engine.memory.stringLength(reach(io, address, 1, false), PATH_MAX);
  if (length === PATH_MAX) fail(ERRNO.ENAMETOOLONG);
  if (length === 0) fail(ERRNO.ENOENT);
  return absolutePath(new TextDecoder().decode(bytesAt(io, address, length, false)));
}

export function findInode(io: Io, path: string): Inode | undefined {
  return io.state.inodes.get(io.state.names.get(path) ?? 0);
}

function directoryHolding(io: Io, path: string): Inode {
  const parent = inodeAt(io, parentOf(path));
  return parent.kind === 'directory' ? parent : fail(ERRNO.ENOTDIR);
}

export function inodeAt(io: Io, path: string): Inode {
  const inode = findInode(io, path);
  if (inode) return inode;
  let ancestor = parentOf(path);
  while (!io.state.names.has(ancestor)) ancestor = parentOf(ancestor);
  return fail(findInode(io, ancestor)!.kind === 'directory' ? ERRNO.ENOENT : ERRNO.ENOTDIR);
}

/** An inode with no name yet. */
export function addInode(
  io: Io,
  kind: Inode['kind'],
  permissions: number,
  now: Nanoseconds,
): Inode {
  if (io.state.inodes.size >= LIMITS.files) fail(ERRNO.ENOSPC);
  const inode: Inode = {
    id: io.newId(),
    kind,
    permissions,
    size: 0,
    pages: new Map(),
    accessedAt: now,
    modifiedAt: now,
    isLinked: false,
    opens: 0,
    children: 0,
    socket: null,
  };
  io.state.inodes.set(inode.id, inode);
  return inode;
}

export function create(
  io: Io,
  path: string,
  kind: Inode['kind'],
  permissions: number,
  now: Nanoseconds,
): Inode {
  if (io.state.names.has(path) || DEVICES.includes(path)) fail(ERRNO.EEXIST);
  const parent = path === '/' ? null : directoryHolding(io, path);
  const inode = addInode(io, kind, permissions, now);
  inode.isLinked = true;
  io.state.names.set(path, inode.id);
  if (parent) parent.children++;
  return inode;
}

/** A file lasts for as long as it has a name or is open. */
export function releaseInode(io: Io, inode: Inode): void {
  if (inode.isLinked || inode.opens > 0) return;
  io.state.fileBytes -= inode.size;
  io.state.inodes.delete(inode.id);
}

export function remove(io: Io, path: string, isDirectory: boolean): void {
  if (DEVICES.includes(path)) fail(ERRNO.EACCES);
  const inode = inodeAt(io, path);
  if ((inode.kind === 'directory') !== isDirectory)
    fail(isDirectory ? ERRNO.ENOTDIR : ERRNO.EISDIR);
  if (DIRECTORIES.includes(path)) fail(ERRNO.EACCES);
  if (inode.children > 0) fail(ERRNO.ENOTEMPTY);
  directoryHolding(io, path).children--;
  io.state.names.delete(path);
  inode.isLinked = false;
  releaseInode(io, inode);
}

export function rename(io: Io, from: string, to: string): void {
  const inode = inodeAt(io, from);
  const newParent = directoryHolding(io, to);
  if (from === to) return;
  if (DIRECTORIES.includes(from) || DEVICES.includes(to)) fail(ERRNO.EACCES);
  if (to.startsWith(`${from}/`)) fail(ERRNO.EINVAL);
  if (io.state.names.has(to)) remove(io, to, inode.kind === 'directory');
  directoryHolding(io, from).children--;
  newParent.children++;
  const inside = inode.children
    ? [...io.state.names.keys()].filter((path) => path.startsWith(`${from}/`))
    : [];
  for (const path of [from, ...inside]) {
    io.state.names.set(to + path.slice(from.length), io.state.names.get(path)!);
    io.state.names.delete(path);
  }
}
