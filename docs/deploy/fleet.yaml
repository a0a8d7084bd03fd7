apiVersion: agones.dev/v1
kind: Fleet
metadata:
  name: my-game
spec:
  replicas: 2
  template:
    spec:
      ports:
        - name: game
          protocol: TCP
          containerPort: 28000
      health:
        initialDelaySeconds: 30
        periodSeconds: 5
        failureThreshold: 3
      template:
        metadata:
          annotations:
            prometheus.io/scrape: 'true'
            prometheus.io/port: '28000'
        spec:
          containers:
            - name: game
              image: my-game
              imagePullPolicy: IfNotPresent
              args: ['--max-players', '32']
              resources:
                requests: { cpu: 500m, memory: 512Mi }
