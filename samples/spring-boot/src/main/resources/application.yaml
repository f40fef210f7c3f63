coopcache:
  group: shop
  caches:
    default:
      ttl: 10m
    offers:
      max-entries: 1000

spring:
  application.name: shop
  main.banner-mode: "off"
  jpa:
    open-in-view: false
    hibernate.ddl-auto: none
    properties:
      hibernate.cache.use_second_level_cache: true
      hibernate.cache.use_query_cache: true
      hibernate.generate_statistics: true # For /work

server.address: 127.0.0.1
management.endpoints.web.exposure.include: health, caches, metrics

logging.level:
  root: warn
  io.coopcache: info
