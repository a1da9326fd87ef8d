import type { ChannelOptions } from '@grpc/grpc-js';

/** gRPC's own limit, 4 MiB, is less than the routes of a large airport's day. */
export const MAX_MESSAGE_BYTES = 256 * 1024 * 1024;
const KEEPALIVE_MS = 10_000;

/** Ties together what the three services log of one run. */
export const RUN_ID_HEADER = 'x-run-id';

const COMMON: ChannelOptions = {
  'grpc.max_receive_message_length': MAX_MESSAGE_BYTES,
  'grpc.max_send_message_length': MAX_MESSAGE_BYTES,
  // A solver can be silent for minutes. Pings tell that from a peer that is gone.
  'grpc.keepalive_time_ms': KEEPALIVE_MS,
  'grpc.keepalive_timeout_ms': 2 * KEEPALIVE_MS,
};

// No max_connection_age: grpc-js drops a retired connection, with its calls, at the next ping.
export const SERVER_OPTIONS: ChannelOptions = COMMON;

export const CLIENT_OPTIONS: ChannelOptions = {
  ...COMMON,
  'grpc.service_config': JSON.stringify({ loadBalancingConfig: [{ round_robin: {} }] }),
  // So that a restarted service is found again well within the time for retries.
  'grpc.initial_reconnect_backoff_ms': 100,
  'grpc.max_reconnect_backoff_ms': 1000,
  'grpc.dns_min_time_between_resolutions_ms': 1000,
  // Otherwise `http_proxy` is used, even for loopback.
  'grpc.enable_http_proxy': 0,
};
