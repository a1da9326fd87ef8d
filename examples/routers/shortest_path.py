"""A routing service that takes shortest paths. It has Route alone, which is all that the loop needs.

    mkdir stubs && protoc -I proto --python_out=stubs proto/standplan/v1/*.proto
    PYTHONPATH=stubs python3 examples/routers/shortest_path.py 127.0.0.1:50052
"""

import heapq
import sys
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor

import grpc
from standplan.v1.routing_service_pb2 import RouteRequest, RouteResponse
from standplan.v1.taxi_problem_pb2 import MOVEMENT_KIND_ARRIVAL


def ways_from(layout, movement):
    """For each node: its metres from the movement's runway node, and the next node on the way there."""
    closed, steps = set(movement.closed_edges), defaultdict(list)
    for index, edge in enumerate(layout.edges):
        narrow = edge.HasField("max_wingspan_metres") and edge.max_wingspan_metres < movement.wingspan_metres
        if edge.runway or narrow or index in closed:
            continue
        start, end = getattr(edge, "from"), edge.to
        if movement.kind != MOVEMENT_KIND_ARRIVAL:  # A departure is searched backwards.
            start, end = end, start
        steps[start].append((end, edge.metres))
        if not edge.one_way:
            steps[end].append((start, edge.metres))
    ways, queue = {}, [(0.0, movement.runway_node, "")]
    while queue:
        metres, node, previous = heapq.heappop(queue)
        if node not in ways:
            ways[node] = (metres, previous)
            for other, length in steps[node]:
                heapq.heappush(queue, (metres + length, other, node))
    return ways


def route(request, context):
    layout, rules = request.problem.layout, request.problem.rules
    # One speed will do: the manager retimes routes to separate speeds and push-backs.
    speed = (rules.taxi_speed_kmh if rules.HasField("taxi_speed_kmh") else 10) / 3.6
    node_of = {node.stand: node.id for node in layout.nodes if node.stand}
    stand_of = {each.stay: each.stand for each in request.plan.placements}
    known, response = {}, RouteResponse()
    for movement in request.problem.movements:
        if not stand_of.get(movement.stay):
            continue
        key = (movement.kind, movement.runway_node, movement.wingspan_metres, tuple(movement.closed_edges))
        if key not in known:
            known[key] = ways_from(layout, movement)
        ways, nodes = known[key], [node_of.get(stand_of[movement.stay])]
        if nodes[0] not in ways:
            context.abort(grpc.StatusCode.INVALID_ARGUMENT, f"{movement.stay} has no way to its stand")
        while nodes[-1] != movement.runway_node:
            nodes.append(ways[nodes[-1]][1])
        seconds = [(ways[nodes[0]][0] - ways[node][0]) / speed for node in nodes]
        if movement.kind == MOVEMENT_KIND_ARRIVAL:
            nodes, seconds = nodes[::-1], [-time for time in seconds[::-1]]
        response.routes.add(stay=movement.stay, kind=movement.kind, nodes=nodes, seconds=seconds)
    return response


def serve(address):
    server = grpc.server(ThreadPoolExecutor(4), options=[("grpc.max_receive_message_length", 256 * 2**20)])
    handler = grpc.unary_unary_rpc_method_handler(route, RouteRequest.FromString, RouteResponse.SerializeToString)
    service = grpc.method_handlers_generic_handler("standplan.v1.RoutingService", {"Route": handler})
    server.add_generic_rpc_handlers([service])
    port = server.add_insecure_port(address)
    server.start()
    print(f"Listening on port {port}", flush=True)
    server.wait_for_termination()


if __name__ == "__main__":
    serve(sys.argv[1] if len(sys.argv) > 1 else "127.0.0.1:50052")
