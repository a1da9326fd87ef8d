import type { ChannelOptions } from '@grpc/grpc-js';

/** gRPC's own limit, 4 MiB, is less than the routes of a large airport's day. */
export const MAX_MESSAGE_BYTES = 256 * 1024 * 1024;
const KEEPALIVE_MS = 10_000;

const SIZES: ChannelOptions = {
  'grpc.max_receive_message_length': MAX_MESSAGE_BYTES,
  'grpc.max_send_message_length': MAX_MESSAGE_BYTES,
};

export const SERVER_OPTIONS: ChannelOptions = SIZES;

export const CLIENT_OPTIONS: ChannelOptions = {
  ...SIZES,
  // A solver can be silent for minutes. Pings tell that from a peer that is gone.
  'grpc.keepalive_time_ms': KEEPALIVE_MS,
  'grpc.keepalive_timeout_ms': 2 * KEEPALIVE_MS,
  // Otherwise `http_proxy` is used, even for loopback.
  'grpc.enable_http_proxy': 0,
};
