export type ServiceClass<Service extends object = object> = abstract new (...args: never[]) => Service;

/** A console's services, by class. */
export class ServiceRegistry {
  private readonly byType = new Map<ServiceClass, object>();

  /** @param start Makes a service that is asked for and was not provided, or throws. */
  constructor(private readonly start: (type: ServiceClass) => object) {}

  set(type: ServiceClass, service: object): void {
    this.byType.set(type, service);
  }

  /** Starts nothing. */
  find(type: ServiceClass): object | undefined {
    return this.byType.get(type);
  }

  get<Service extends object>(type: ServiceClass<Service>): Service {
    return (this.byType.get(type) ?? this.start(type)) as Service;
  }

  /** Oldest first. */
  all(): object[] {
    return [...this.byType.values()];
  }
}
