// The globals and modules that Moddable gives to code on a board.
/// <reference types="@moddable/typings/xs.d.ts" />
/// <reference types="@moddable/typings/time.d.ts" />
/// <reference types="@moddable/typings/timer.d.ts" />
/// <reference types="@moddable/typings/preference.d.ts" />
/// <reference types="@moddable/typings/instrumentation.d.ts" />
/// <reference types="@moddable/typings/mc/config.d.ts" />
/// <reference types="@moddable/typings/embedded_io/_common.d.ts" />
/// <reference types="@moddable/typings/embedded_io/analog.d.ts" />
/// <reference types="@moddable/typings/embedded_io/digital.d.ts" />
/// <reference types="@moddable/typings/embedded_io/digitalbank.d.ts" />
/// <reference types="@moddable/typings/embedded_io/i2c.d.ts" />
/// <reference types="@moddable/typings/embedded_io/pulsecount.d.ts" />
/// <reference types="@moddable/typings/embedded_io/pwm.d.ts" />
/// <reference types="@moddable/typings/embedded_io/serial.d.ts" />
/// <reference types="@moddable/typings/embedded_io/smbus.d.ts" />
/// <reference types="@moddable/typings/embedded_io/spi.d.ts" />
/// <reference types="@moddable/typings/embedded_io/system.d.ts" />
/// <reference types="@moddable/typings/embedded_network/http/client.d.ts" />
/// <reference types="@moddable/typings/embedded_provider/builtin.d.ts" />
/// <reference types="@moddable/typings/global.d.ts" />
// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- It is no module.
/// <reference path="./network/device.d.ts" />
