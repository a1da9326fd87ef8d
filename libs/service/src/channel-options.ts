import type { ChannelOptions } from '@grpc/grpc-js';
import { getHeapStatistics } from 'node:v8';

/** gRPC's own limit, 4 MiB, is less than the routes of a large airport's day. */
const MAX_MESSAGE_BYTES = 256 * 1024 * 1024;
/** A message can take this many times its size once it is decoded, and handed to a thread. */
const DECODED_SIZE = 16;

/** Ties together what the three services log of one run. */
export const RUN_ID_HEADER = 'x-run-id';

const COMMON: ChannelOptions = {
  'grpc.max_receive_message_length': MAX_MESSAGE_BYTES,
  'grpc.max_send_message_length': MAX_MESSAGE_BYTES,
};

// No max_connection_age: grpc-js drops a retired connection, with its calls, at the next ping.
export const SERVER_OPTIONS: ChannelOptions = {
  ...COMMON,
  'grpc.max_receive_message_length': Math.min(
    MAX_MESSAGE_BYTES,
    Math.floor(getHeapStatistics().heap_size_limit / DECODED_SIZE),
  ),
  // A solver can be silent for minutes. Pings tell it when its caller is gone.
  'grpc.keepalive_time_ms': 10_000,
  'grpc.keepalive_timeout_ms': 20_000,
};

export const CLIENT_OPTIONS: ChannelOptions = {
  ...COMMON,
  // By default, servers in other languages drop a caller that pings more than once in five minutes.
  'grpc.keepalive_time_ms': 330_000,
  'grpc.keepalive_timeout_ms': 20_000,
  // Each channel has a connection of its own.
  'grpc.use_local_subchannel_pool': 1,
  // So that a restarted service is found again well within the time for retries.
  'grpc.initial_reconnect_backoff_ms': 100,
  'grpc.max_reconnect_backoff_ms': 1000,
  // Otherwise `http_proxy` is used, even for loopback.
  'grpc.enable_http_proxy': 0,
};
