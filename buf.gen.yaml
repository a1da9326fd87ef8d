version: v2
clean: true
plugins:
  - local: protoc-gen-ts_proto
    out: libs/contracts/src/generated
    strategy: all
    opt:
      - outputServices=nice-grpc
      - outputServices=generic-definitions
      - outputJsonMethods=false
      - useExactTypes=false
      - oneof=unions-value
      - useMapType=true
      - exportCommonSymbols=false
      - annotateFilesWithVersion=false
