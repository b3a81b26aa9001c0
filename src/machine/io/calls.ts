import type { AllHostCalls } from '../engine';
import { counterCalls } from './counters';
import { descriptorCalls } from './descriptor-calls';
import { epollCalls } from './epoll';
import { returningErrno } from './failure';
import { fileCalls } from './file-calls';
import type { Io } from './io';
import { pollCalls } from './poll-calls';

export const ioCalls = (
  io: Io,
): Pick<AllHostCalls, 'counters' | 'descriptors' | 'epoll' | 'files' | 'polling'> => ({
  counters: returningErrno(counterCalls(io)),
  descriptors: returningErrno(descriptorCalls(io)),
  epoll: returningErrno(epollCalls(io)),
  files: returningErrno(fileCalls(io)),
  polling: returningErrno(pollCalls(io)),
});
