import type { Server, ServerMiddleware } from 'nice-grpc';
import { HealthDefinition } from 'nice-grpc-server-health';
import { ServerReflection, ServerReflectionService } from 'nice-grpc-server-reflection';

/** Serves both versions, which differ only in their names. Python's client knows only v1alpha. */
export function addReflection(
  server: Server,
  guard: ServerMiddleware,
  descriptors: string,
  service: string,
): void {
  const reflection = ServerReflection(Buffer.from(descriptors, 'base64'), [
    service,
    HealthDefinition.fullName,
  ]);
  const { serverReflectionInfo: method } = ServerReflectionService;
  const alpha = {
    serverReflectionInfo: { ...method, path: method.path.replace('.v1.', '.v1alpha.') },
  };
  for (const definition of [ServerReflectionService, alpha as typeof ServerReflectionService])
    server.with(guard).add(definition, reflection);
}
