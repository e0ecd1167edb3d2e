declare const factory: import("../native.js").Factory;
export default factory;
