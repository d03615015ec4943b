declare function adcWindow(attenuation?: Attenuation, processor?: Processor, pin?: number): {
    min: number;
    max: number;
};

declare type Alignment = "left" | "centre" | "center" | "right";

declare type AnalogClass = new (options: never) => {
    readonly resolution: number;
    read(): number | undefined;
};

declare interface AnalogOptions {
    io: AnalogClass;
    pin: number;
    attenuation?: Attenuation;
    esp32?: {
        attenuation?: Attenuation;
    };
    processor?: Processor;
}

declare interface Animation {
    readonly frames: readonly Canvas[];
    readonly frameMs: number | readonly number[];
}

declare type Attenuation = 0 | 2.5 | 6 | 12;

declare class Bank {
    readonly addresses: readonly number[];
    readonly wanted: Uint8Array;
    readonly held: Uint8Array;
    readonly wantedWords: Int32Array;
    readonly heldWords: Int32Array;
    constructor(modules: number, addresses: readonly number[]);
}

declare class BarGraph {
    #private;
    constructor(source: MeterSource, canvas: Canvas, options?: BarGraphOptions);
    draw(force?: boolean): boolean;
}

declare interface BarGraphOptions {
    direction?: GraphDirection;
    ticks?: boolean;
}

declare type Board = "esp32" | "esp32s3" | "esp32c3";

declare class Canvas {
    #private;
    readonly width: number;
    readonly height: number;
    protected readonly plane: Plane;
    constructor(width: number, height: number, parent?: Canvas);
    static fromArt(art: string | readonly string[]): Canvas;
    toArt(): string[];
    view(x: number, y: number, width: number, height: number): Canvas;
    flush(): void;
    dim(sixteenths: number): boolean;
    prepareToScroll(): void;
    protected dimBox(level: number, left: number, top: number, right: number, bottom: number): boolean;
    getPixel(x: number, y: number): boolean;
    setPixel(x: number, y: number, on?: boolean): void;
    clear(): void;
    invert(x?: number, y?: number, width?: number, height?: number): void;
    fillRectangle(x: number, y: number, width: number, height: number, on?: boolean): void;
    rectangle(x: number, y: number, width: number, height: number, on?: boolean): void;
    line(x0: number, y0: number, x1: number, y1: number, on?: boolean): void;
    circle(x: number, y: number, radius: number, on?: boolean): void;
    fillCircle(x: number, y: number, radius: number, on?: boolean): void;
    bitmap(source: Canvas, x?: number, y?: number): void;
    copy(source: Canvas, x: number, y: number, width: number, height: number, toX?: number, toY?: number): void;
    feed(dx: number, bits: number): void;
    shift(dx: number, dy?: number): void;
    text(text: string, x?: number, y?: number, font?: Font): number;
    glyph(font: Font, glyph: number, x: number, y: number): number;
    getColumn(x: number, y?: number): number;
    column(x: number, y: number, bits: number): void;
    columns(x: number, y: number, bytes: ArrayLike<number>, first: number, count: number, stride: number): void;
}

declare interface Chain {
    setDigit(digit: number, segments: number): void;
    flush(): void;
}

declare function checkConfig(raw: unknown): CheckedConfig;

declare interface CheckedConfig {
    config: PanelConfig;
    errors: string[];
    warnings: string[];
}

declare function checkPower(design: PowerDesign): PowerReport;

declare interface ClockConfig {
    timezone: string;
    hours: 12 | 24;
    blink: boolean;
    date: "day-month" | "month-day" | false;
    night: string | false;
    nightBrightness: number;
}

declare interface Closable {
    close(): void;
}

declare interface ConsoleConfig {
    port: number;
    transmit: number;
    receive: number;
    baud: number;
    echo: boolean;
}

declare type Corner = "top-right" | "top-left" | "bottom-right" | "bottom-left";

declare interface CpuUsage {
    instructions: number;
    busyUs: number;
    load: number;
    longestCallbackUs: number;
    longestCallbackSource?: string;
}

declare function createFont(art: string, options?: FontOptions): Font;

declare interface DigitalClass {
    new (options: never): DigitalPin;
    readonly InputPullUp: unknown;
    readonly Output: unknown;
    readonly OutputOpenDrain: unknown;
    readonly Rising?: number;
    readonly Falling?: number;
}

declare interface DigitalOptions extends Pins {
    io: DigitalClass;
}

declare interface DigitalPin extends Closable {
    read(): number;
    write(value: Level): void;
}

declare class DigitRange {
    #private;
    readonly digits: number;
    constructor(chain: Chain, firstModule: number, modules: number, digits: number);
    setDigit(digit: number, segments: number): void;
    flush(): void;
}

declare interface DigitsConfig {
    digits: number;
    digitOrder: number[];
    segmentOrder: string;
    colons: number[];
    upsideDown: boolean;
}

declare interface DigitsView {
    text: string;
    segments: number[];
    blinking: boolean[];
    duty: number[];
    colons: number[];
    leadingPoint?: boolean;
}

declare interface DigitTarget {
    readonly digits: number;
    setDigit(digit: number, segments: number): void;
    flush(): void;
}

declare interface DimmableSettings extends DisplaySettings {
    brightness?: number;
}

declare type Direction = "left" | "right";

declare type Direction_2 = "left" | "right" | "up" | "down";

declare namespace display {
    export {
        Corner,
        MatrixOptions,
        Canvas,
        ZoneContent,
        Effect,
        Frame,
        EFFECT_NAMES,
        effectNamed,
        spriteEffect,
        Animation,
        unpackImage,
        Matrix,
        GraphDirection,
        BarGraph,
        BarGraphOptions,
        HistoryGraph,
        HistoryGraphOptions,
        LedMeter,
        LedMeterOptions,
        MeterLeds,
        MeterSource,
        Alignment,
        SegmentNumberOptions,
        SegmentTextOptions,
        SegmentDisplay,
        SegmentOptions,
        DigitTarget,
        LedTarget,
        ModulePage,
        ModuleTarget,
        Zone,
        ZoneOptions,
        ZoneStyle
    }
}
export { display }

declare interface DisplayPins {
    io: DigitalClass;
    select: number;
    clock: number;
    data: number;
    sense?: number;
}

declare interface DisplaySettings {
    on?: boolean;
    test?: boolean;
    refreshMs?: number;
}

declare interface DotsView {
    rows: string[];
    duty: number[][];
}

declare interface Effect {
    steps(width: number, height: number): number;
    draw(frame: Frame): void;
    readonly slide?: number;
}

declare const EFFECT_NAMES: readonly string[];

declare function effectNamed(words: string): Effect | undefined;

declare function extendFont(font: Font, art: string): Font;

declare type Fault = {
    kind: "brownout";
    part: Part;
} | {
    kind: "unplug";
    part: Part;
} | {
    kind: "absent";
    part: Part;
} | {
    kind: "plug";
    part: Part;
} | {
    kind: "scramble";
    part: Part;
    module?: number;
} | {
    kind: "flip";
    wire: string;
    skip: number;
} | {
    kind: "stick";
    wire: string;
    level: 0 | 1;
} | {
    kind: "cut";
    wire: string;
} | {
    kind: "mend";
    wire: string;
} | {
    kind: "stall";
    us: number;
    afterUs: number;
    wire?: string;
} | {
    kind: "noise";
    volts: number;
} | {
    kind: "adcfail";
    reads: number;
} | {
    kind: "bounce";
    ms: number;
} | {
    kind: "restart";
} | {
    kind: "powercut";
};

declare type FaultCallback<Driver = unknown> = (this: Driver, problem: string | undefined) => void;

declare function findGlyph(font: Font, codePoint: number): number;

declare interface Font {
    readonly height: number;
    readonly bands: number;
    readonly spacing: number;
    readonly codePoints: Uint32Array;
    readonly starts: Uint32Array;
    readonly columns: Uint8Array;
}

declare interface FontOptions {
    height?: number;
    spacing?: number;
}

declare namespace fonts {
    export {
        createFont,
        extendFont,
        FontOptions,
        findGlyph,
        glyphColumn,
        glyphWidth,
        layOutText,
        Font,
        TextLayout,
        narrowDigits,
        unpackFont,
        standardFont
    }
}
export { fonts }

declare interface Frame {
    readonly canvas: Canvas;
    readonly from: Canvas;
    readonly to: Canvas;
    readonly leaving: boolean;
    readonly step: number;
    readonly steps: number;
}

declare function glyphColumn(font: Font, glyph: number, x: number, band?: number): number;

declare function glyphWidth(font: Font, glyph: number): number;

declare class GpioLeds {
    #private;
    target?: unknown;
    readonly leds: number;
    constructor(options: GpioLedsOptions);
    setLed(led: number, on: boolean): void;
    clear(): void;
    flush(): void;
    close(): void;
}

declare interface GpioLedsOptions extends TargetOption {
    digital: {
        io: DigitalClass;
        pins: readonly number[];
    };
    activeLow?: boolean;
}

declare interface GpioState {
    pin: number;
    mode: "input" | "output";
    level: 0 | 1;
    pressed: boolean;
    duty?: number;
}

declare type GraphDirection = "right" | "left" | "up" | "down";

declare class HistoryGraph {
    #private;
    constructor(source: MeterSource, canvas: Canvas, options?: HistoryGraphOptions);
    record(): void;
    draw(force?: boolean): boolean;
}

declare interface HistoryGraphOptions {
    columnMs?: number;
}

declare interface HttpRequest {
    method?: string;
    path: string;
    token?: string;
    body?: string;
    port?: number;
}

declare interface HttpResponse {
    readonly status: number;
    readonly headers: ReadonlyMap<string, string>;
    readonly body: string;
    readonly done: boolean;
}

declare interface I2CStandIn {
    registers?: Record<number, number[]>;
    write?(bytes: Uint8Array): void;
    read?(count: number): ArrayLike<number>;
}

declare type KeyCallback<Driver = unknown> = (this: Driver, key: number, down: boolean) => void;

declare interface KeyEvent {
    type: "down" | "up" | "long" | "repeat" | "double";
    source: string;
    code: number;
    name: string | undefined;
    heldMs: number;
}

declare type KeyMap = Readonly<Record<string, {
    readonly [code: number]: string | undefined;
}>>;

declare interface KeypadConfig extends DigitsConfig {
    select: number;
    clock: number;
    data: number;
    sense: number | false;
    key: number | false;
    crystalMHz: number;
    layout: string;
}

declare interface KeypadPart {
    readonly digits: SegmentDisplay;
    readonly chip: ZLG7289;
    readonly config: PanelConfig & {
        keypad: KeypadConfig;
    };
}

declare interface KeypadPartOptions {
    onKey?: (event: KeyEvent) => void;
    onFault?: (problem: string | undefined) => void;
}

declare class Keys {
    #private;
    target?: unknown;
    constructor(options: KeysOptions);
    configure(changes: Partial<KeysSettings>): void;
    input(source: string, code: number, down: boolean): void;
    isDown(source: string, code: number): boolean;
    close(): void;
}

declare namespace keys {
    export {
        Keys,
        KeyEvent,
        KeyMap,
        KeysOptions,
        KeysSettings
    }
}
export { keys }

declare interface KeysOptions extends Partial<KeysSettings>, TargetOption {
    onEvent: (this: Keys, event: KeyEvent) => void;
}

declare type KeySource = "keypad" | "touch" | "button";

declare interface KeysSettings {
    map: KeyMap;
    longMs: number;
    repeatMs: number;
    doubleMs: number;
}

declare function layOutText(text: string, font: Font): TextLayout;

declare class LedMeter {
    #private;
    constructor(source: MeterSource, leds: MeterLeds | readonly MeterLeds[], options?: LedMeterOptions);
    draw(force?: boolean): boolean;
}

declare interface LedMeterOptions {
    blinkOutOfRange?: boolean;
}

declare interface LedTarget {
    readonly leds: number;
    setLed(led: number, on: boolean): void;
    setLeds?(first: number, count: number, on: boolean): void;
    flush(): void;
}

declare type Level = 0 | 1;

declare interface Link {
    write(packet: Uint8Array): void;
    flush(deselect: true): void;
}

declare class LM3914 {
    #private;
    target?: unknown;
    revision: number;
    constructor(options?: LM3914Options);
    configure(changes: LM3914Changes): void;
    feed(volts: number): void;
    close(): void;
    get settings(): Readonly<LM3914Settings>;
    get volts(): number;
    get range(): MeterRange;
    get level(): number;
    get steps(): number;
    get alarming(): boolean;
    get litFrom(): number;
    get litTo(): number;
    get peakLed(): number;
    get blanked(): boolean;
    isLit(led: number): boolean;
    threshold(step: number): number;
}

declare namespace lm3914 {
    export {
        LM3914,
        LM3914Options,
        LM3914Changes,
        LM3914Settings,
        MeterRange,
        GpioLeds,
        GpioLedsOptions,
        adcWindow,
        Attenuation,
        Processor,
        referenceVolts
    }
}
export { lm3914 }

declare interface LM3914Changes extends Partial<LM3914Settings> {
    zeroCenter?: boolean;
}

declare interface LM3914Options extends LM3914Changes, TargetOption {
    analog?: AnalogOptions;
    digital?: {
        io: DigitalClass;
    };
    sampleMs?: number;
    onSample?: (this: LM3914, meter: LM3914) => void;
    onFault?: FaultCallback<LM3914>;
}

declare interface LM3914Settings {
    gain: number;
    calibration: readonly [readonly [number, number], readonly [number, number]] | false;
    detector?: "mean" | "peak" | "rms";
    bias?: number;
    low: number;
    high: number;
    reference: {
        r1: number;
        r2: number;
    } | false;
    steps: number;
    style: "bar" | "dot";
    scale: "linear" | "log";
    zeroCentre: boolean;
    hysteresis: number | "auto";
    smoothingMs: number;
    peakHoldMs: number;
    peakDecayMs: number;
    alarm: number | false;
    outputs: readonly {
        pin: number;
        step: number;
        activeLow?: boolean;
    }[];
}

declare interface Look {
    align?: Alignment;
    blink?: boolean | readonly number[];
    blinkMs?: number;
}

declare class Matrix extends Canvas {
    #private;
    constructor(chain: ModuleTarget, options?: MatrixOptions);
    flush(): void;
    feed(dx: number, bits: number): void;
    prepareToScroll(): void;
    showTestPattern(): void;
    protected dimBox(level: number, left: number, top: number, right: number, bottom: number): boolean;
}

declare interface MatrixConfig extends DigitsConfig {
    chip: "max7219" | "max7221";
    bus: "spi" | "digital";
    port: number;
    hz: number;
    clock: number;
    data: number;
    select: number;
    loopback: number | false;
    columns: number;
    rows: number;
    wiring: string;
    input: "top-right" | "top-left" | "bottom-right" | "bottom-left";
    order: "zigzag" | "snake";
    rotations: number[];
    rotate: number;
    mirror: boolean;
    scale: number;
    rset: number;
    maxMilliamps: number | false;
}

declare interface MatrixOptions {
    columns?: number;
    rows?: number;
    wiring?: string;
    input?: Corner;
    order?: "zigzag" | "snake";
    rotations?: readonly number[];
    rotate?: number;
    mirror?: boolean;
    firstModule?: number;
}

declare interface MatrixPart {
    readonly matrix: Matrix;
    readonly digits: SegmentDisplay;
    readonly chain: MAX7219;
    readonly config: PanelConfig & {
        matrix: MatrixConfig;
    };
}

declare class MAX7219 {
    #private;
    target?: unknown;
    readonly modules: number;
    readonly digits: number;
    readonly leds: number;
    constructor(options: MAX7219Options);
    get milliamps(): number;
    configure(settings: MAX7219Settings): void;
    setDigit(digit: number, segments: number): void;
    setCodeB(digit: number, code: number, point?: boolean): void;
    setLed(led: number, on: boolean): void;
    setModule(module: number, low: number, high: number): void;
    dimModule(module: number, sixteenths: number): void;
    clear(): void;
    flush(): void;
    digitRange(options: {
        firstModule?: number;
        digits: number;
    }): DigitRange;
    createPage(blank?: boolean): Page;
    close(): void;
}

declare namespace max7219 {
    export {
        MAX7219,
        MAX7219Options,
        MAX7219Settings,
        checkPower,
        PowerDesign,
        PowerReport
    }
}
export { max7219 }

declare interface MAX7219Options extends Omit<MAX7219Settings, "module">, TargetOption {
    spi?: SPIOptions;
    digital?: DigitalOptions;
    modules?: number;
    chip?: Variant;
    rset?: number;
}

declare interface MAX7219Settings extends DimmableSettings {
    module?: number;
    scanDigits?: number;
    maxMilliamps?: number | false;
}

declare interface MeterConfig extends Required<LM3914Settings> {
    pin: number;
    attenuation: Attenuation;
    peakKeyMs: number | "auto";
    decimals: number;
    unit: string;
    leds: number[];
    ledsActiveLow: boolean;
}

declare type MeterLeds = LedTarget | {
    target: LedTarget;
    first?: number;
    count?: number;
} | {
    target: LedTarget;
    leds: readonly number[];
};

declare interface MeterPart {
    readonly meter: LM3914;
    readonly config: PanelConfig & {
        meter: MeterConfig;
    };
}

declare interface MeterPartOptions {
    onSample?: (meter: LM3914) => void;
    onFault?: (problem: string | undefined) => void;
}

declare type MeterRange = "under" | "within" | "over";

declare interface MeterSource {
    readonly steps: number;
    readonly settings: {
        readonly style: "bar" | "dot";
        readonly zeroCentre: boolean;
    };
    readonly level: number;
    readonly range: "under" | "within" | "over";
    readonly litFrom: number;
    readonly litTo: number;
    readonly peakLed: number;
    readonly blanked: boolean;
    readonly alarming?: boolean;
    readonly revision?: number;
}

declare interface ModulePage {
    capture(): void;
    feed(low: number, high: number, atFarEnd: boolean): void;
}

declare interface ModuleTarget {
    readonly modules: number;
    setModule(module: number, low: number, high: number): void;
    flush(): void;
    createPage?(blank?: boolean): ModulePage;
    dimModule?(module: number, sixteenths: number): void;
}

declare interface MqttMessage {
    topic: string;
    text: string;
    retain: boolean;
    timeUs: number;
}

declare const narrowDigits: Font;

declare namespace network {
    export {
        startNetwork
    }
}
export { network }

declare interface NetworkConfig {
    ssid: string;
    password: string;
    name: string;
    ntp: string;
    mqtt: {
        host: string;
        port: number;
        user: string;
        password: string;
        discovery: string;
    };
    http: {
        port: number;
        token: string;
    };
}

declare type NetworkService = "wifi" | "dns" | "ntp" | "broker";

declare interface NumberFormat {
    decimals?: number;
    radix?: 10 | 16;
    leadingZeros?: boolean;
}

declare function openKeypad(panel: unknown, options?: KeypadPartOptions): KeypadPart;

declare function openMatrix(panel: unknown): MatrixPart;

declare function openMeter(panel: unknown, options?: MeterPartOptions): MeterPart;

declare function openTouch(panel: unknown, options?: TouchPartOptions): TouchPart;

declare interface PackedFont {
    readonly height: number;
    readonly spacing: number;
    readonly glyphs: readonly string[];
}

declare class Packets {
    #private;
    readonly words: Uint16Array;
    readonly stride: number;
    constructor(link: Link, modules: number);
    send(loads: number): void;
    sendChanges(bank: Bank): void;
    fill(words: Uint16Array, load: number, bank: Bank, place: number): void;
    resend(bank: Bank, place: number): void;
}

declare class Page {
    #private;
    constructor(digits: Bank, packets: Packets, show: (page: Page, words: Uint16Array) => void);
    get lit(): number;
    capture(): void;
    feed(low: number, high: number, atFarEnd: boolean): void;
}

declare namespace panel {
    export {
        startPanel,
        PanelOptions,
        PanelCommand,
        PanelHandle,
        PanelEvents,
        PartName,
        PanelScreen,
        checkConfig,
        CheckedConfig,
        PanelConfig,
        Screen
    }
}
export { panel }

declare namespace panel_keypad {
    export {
        openKeypad,
        KeypadPart,
        KeypadPartOptions
    }
}
export { panel_keypad }

declare namespace panel_matrix {
    export {
        openMatrix,
        MatrixPart
    }
}
export { panel_matrix }

declare namespace panel_meter {
    export {
        openMeter,
        MeterPart,
        MeterPartOptions
    }
}
export { panel_meter }

declare namespace panel_touch {
    export {
        openTouch,
        TouchPart,
        TouchPartOptions
    }
}
export { panel_touch }

declare interface PanelCommand {
    takes?: string;
    does: string;
    run(words: string): string | readonly string[] | void;
}

declare interface PanelConfig {
    board: Board;
    usb: "bridge" | "native";
    psram: boolean | "unknown";
    refreshMs: number;
    brightness: number;
    screen: Screen;
    text: string;
    matrix: MatrixConfig | false;
    keypad: KeypadConfig | false;
    touch: TouchConfig | false;
    meter: MeterConfig | false;
    console: ConsoleConfig | false;
    clock: ClockConfig;
    network: NetworkConfig | false;
}

declare interface PanelEvents {
    key(event: KeyEvent): void;
    reading(volts: number): void;
    alarm(isActive: boolean): void;
    fault(part: PartName, problem: string | undefined): void;
    setting(key: string): void;
}

declare interface PanelHandle {
    readonly errors: readonly string[];
    readonly config: Readonly<PanelConfig>;
    readonly screen: Screen;
    readonly screens: readonly Screen[];
    readonly words: string;
    readonly reading: number;
    readonly alarming: boolean;
    readonly faults: Readonly<{
        [part in PartName]?: string;
    }>;
    run(line: string): Promise<string[]>;
    addCommand(name: string, command: PanelCommand): void;
    on<Name extends keyof PanelEvents>(event: Name, listener: PanelEvents[Name]): () => void;
    feed(value: number): void;
    show(screen?: PanelScreen): void;
    notify(words: string, times?: number): void;
    setTime(utcMs: number): void;
    print(line: string): void;
}

declare interface PanelIO extends UartIO {
    Analog: AnalogClass;
    SPI: SPIClass;
}

declare interface PanelOptions {
    config: unknown;
    io: PanelIO;
}

declare interface PanelScreen {
    matrix?(matrix: Matrix): (() => void) | void;
    digits?(digits: SegmentDisplay): (() => void) | void;
}

declare interface PanelView {
    timeUs: number;
    matrix?: DotsView;
    digits?: DigitsView;
    keypad?: DigitsView;
    touch?: DotsView;
    leds?: DotsView;
    outputs?: boolean[];
    milliamps?: number;
}

declare interface ParallelPins {
    io: DigitalClass;
    pins: readonly number[];
}

declare type Part = "matrix" | "keypad" | "touch";

declare type PartName = keyof Parts;

declare interface Parts {
    matrix?: MAX7219;
    keypad?: ZLG7289;
    touch?: TM1649;
    meter?: LM3914;
    leds?: GpioLeds;
}

declare interface Pins {
    clock: number;
    out: number;
    select: number;
}

declare class Plane {
    readonly width: number;
    readonly height: number;
    readonly bytes: Uint8Array;
    slide: number;
    left: number;
    top: number;
    right: number;
    bottom: number;
    constructor(width: number, height: number);
    settle(): void;
    touch(left: number, top: number, right: number, bottom: number): void;
    paint(left: number, top: number, right: number, bottom: number, keep: number, flip: number): void;
    copy(source: Plane, dx: number, dy: number, left: number, top: number, right: number, bottom: number): void;
    copyWhole(source: Plane): boolean;
    shiftAcross(dx: number, left: number, top: number, right: number, bottom: number): void;
    slideAcross(dx: number): void;
}

declare interface PowerDesign {
    rset: number;
    ledVolts?: number;
    supplyVolts?: number;
    digits?: number;
    brightness?: number;
    chip?: Variant;
    package?: "dip" | "so" | "cerdip";
    ambientCelsius?: number;
}

declare interface PowerReport {
    segmentMilliamps: number;
    watts: number;
    maxAmbientCelsius: number;
    problems: string[];
}

declare type Processor = "esp32" | "esp32s3" | "esp32c3";

declare function referenceVolts(r1: number, r2: number): number;

declare type Screen = "graph" | "value" | "history" | "text" | "clock";

declare class SegmentDisplay {
    #private;
    readonly digits: number;
    constructor(target: DigitTarget, options?: SegmentOptions);
    showText(text: string, options?: SegmentTextOptions): void;
    updateText(text: string): void;
    showNumber(value: number, options?: SegmentNumberOptions): void;
    restartBlink(): void;
    clear(): void;
    close(): void;
}

declare interface SegmentNumberOptions extends Look, NumberFormat {
}

declare interface SegmentOptions {
    digits?: number;
    digitOrder?: readonly number[];
    segmentOrder?: string;
    colons?: readonly number[];
    upsideDown?: boolean;
    shapes?: Readonly<Record<string, string>>;
}

declare interface SegmentTextOptions extends Omit<Look, "blink"> {
    blink?: boolean | readonly number[] | string;
    scroll?: boolean;
    speed?: number;
    pauseMs?: number;
    repeat?: number;
    onDone?: () => void;
}

declare type SerialClass = new (options: never) => object;

declare interface SerialPins {
    io: DigitalClass;
    clock: number;
    data: number;
}

declare namespace sim {
    export {
        simulate,
        CpuUsage,
        Fault,
        GpioState,
        I2CStandIn,
        KeySource,
        PanelView,
        Violation,
        SimulateOptions,
        SimulatedPanel,
        NetworkService,
        MqttMessage,
        HttpRequest,
        HttpResponse,
        SimulatedNetwork
    }
}
export { sim }

/** Builds a project's firmware, and puts it on a simulated board with the parts of `config.panel`. */
declare function simulate(options?: SimulateOptions): SimulatedPanel;

declare interface SimulatedNetwork {
    readonly messages: readonly MqttMessage[];
    setTime(time: string | number): void;
    drop(service: NetworkService): void;
    restore(service: NetworkService): void;
    publish(topic: string, text: string, options?: {
        retain?: boolean;
    }): void;
    retained(topic: string): string | undefined;
    request(request: HttpRequest): HttpResponse;
}

declare interface SimulatedPanel {
    readonly timeUs: number;
    readonly console: readonly string[];
    readonly traces: readonly string[];
    readonly warnings: readonly string[];
    readonly violations: readonly Violation[];
    readonly cpu: CpuUsage | undefined;
    resetCpu(): void;
    readonly network: SimulatedNetwork;
    advance(ms: number): void;
    finish(): void;
    press(source: KeySource | "gpio", key: number): void;
    release(source: KeySource | "gpio", key: number): void;
    setVolts(volts: number | ((seconds: number) => number), gpio?: number): void;
    level(gpio: number): 0 | 1 | undefined;
    readonly gpios: readonly GpioState[];
    setTime(time: string | number): void;
    attachI2C(address: number, standIn: I2CStandIn): () => void;
    send(line: string): void;
    inject(fault: Fault): void;
    view(): PanelView;
    art(): string;
}

declare interface SimulateOptions {
    manifest?: string;
    platform?: string;
    set?: Record<string, unknown>;
    callCostUs?: number;
    mips?: number;
    modules?: Record<string, string | object>;
    seed?: number;
}

declare type SPIClass = new (options: never) => {
    write(buffer: never): void;
    flush(deselect?: boolean): void;
};

declare interface SPIOptions extends Pins {
    io: SPIClass;
    port?: number;
    hz?: number;
    in?: number;
    mode?: number;
    active?: number;
}

declare function spriteEffect(frames: readonly Canvas[], direction?: Direction_2): Effect;

declare const standardFont: Font;

declare function startNetwork(panel: PanelHandle): void;

declare function startPanel({ config, io }: PanelOptions): PanelHandle;

declare interface TargetOption {
    target?: unknown;
}

declare interface TextLayout {
    readonly glyphs: Uint16Array;
    readonly width: number;
}

declare class TM1649 {
    #private;
    target?: unknown;
    readonly digits: number;
    readonly leds: number;
    constructor(options: TM1649Options);
    configure(settings: TM1649Settings): void;
    setDigit(digit: number, segments: number): void;
    setLed(led: number, on: boolean): void;
    setLeds(first: number, count: number, on: boolean): void;
    clear(): void;
    flush(): void;
    close(): void;
}

declare namespace tm1649 {
    export {
        TM1649,
        TM1649Options,
        TM1649Settings
    }
}
export { tm1649 }

declare interface TM1649Options extends TM1649Settings, TargetOption {
    digital: DisplayPins;
    touch?: TouchPins;
    common?: "cathode" | "anode";
    onButton?: KeyCallback<TM1649>;
    onTouch?: KeyCallback<TM1649>;
    onFault?: FaultCallback<TM1649>;
}

declare type TM1649Settings = DimmableSettings;

declare interface TouchConfig extends DigitsConfig {
    select: number;
    clock: number;
    data: number;
    sense: number | false;
    common: "cathode" | "anode";
    touchMode: "serial" | "parallel" | "off";
    touchClock: number | false;
    touchData: number | false;
    bin0: number | false;
    bin1: number | false;
}

declare interface TouchPart {
    readonly chip: TM1649;
    readonly digits: SegmentDisplay;
    readonly config: PanelConfig & {
        touch: TouchConfig;
    };
}

declare interface TouchPartOptions {
    onKey?: (event: KeyEvent) => void;
    map?: KeyMap;
    onFault?: (problem: string | undefined) => void;
}

declare type TouchPins = SerialPins | ParallelPins;

declare interface UartIO {
    Digital: DigitalClass;
    Serial: SerialClass;
}

declare function unpackFont(packed: PackedFont): Font;

declare function unpackImage(width: number, height: number, lines: readonly string[]): Canvas;

declare type Variant = "max7219" | "max7221";

declare interface Violation {
    chip: string;
    rule: string;
    timeUs: number;
    measured: string;
    limit: string;
}

declare class ZLG7289 {
    #private;
    target?: unknown;
    readonly digits: number;
    readonly leds: number;
    constructor(options: ZLG7289Options);
    configure(settings: ZLG7289Settings): void;
    setDigit(digit: number, segments: number): void;
    setCodeB(digit: number, code: number, point?: boolean): void;
    setHex(digit: number, code: number, point?: boolean): void;
    setLed(led: number, on: boolean): void;
    setBlink(digit: number, on: boolean): void;
    setHidden(digit: number, on: boolean): void;
    clear(): void;
    flush(): void;
    shift(direction: Direction): void;
    rotate(direction: Direction): void;
    reset(): void;
    close(): void;
}

declare namespace zlg7289 {
    export {
        ZLG7289,
        ZLG7289Options,
        ZLG7289Settings
    }
}
export { zlg7289 }

declare interface ZLG7289Options extends ZLG7289Settings, TargetOption {
    digital: {
        io: DigitalClass;
        select: number;
        key?: number;
    } & ({
        clock: number;
        data: number;
        sense?: number;
        share?: undefined;
    } | {
        share: ZLG7289;
    });
    digits?: number;
    crystalMHz?: number;
    onKey?: (this: ZLG7289, key: number, down: boolean) => void;
    onFault?: FaultCallback<ZLG7289>;
}

declare type ZLG7289Settings = DisplaySettings;

declare class Zone {
    #private;
    readonly canvas: Canvas;
    constructor(canvas: Canvas, options?: ZoneOptions);
    get busy(): boolean;
    get speed(): number;
    set speed(speed: number);
    show(content: ZoneContent, style?: ZoneStyle): void;
    update(content: ZoneContent): void;
    stop(): void;
    clear(): void;
}

declare type ZoneContent = string | Canvas | Animation;

declare interface ZoneOptions extends ZoneStyle {
    x?: number;
    y?: number;
    width?: number;
    height?: number;
}

declare interface ZoneStyle {
    font?: Font;
    scale?: number | readonly [across: number, down: number];
    align?: Alignment;
    invert?: boolean;
    blink?: boolean | string;
    blinkMs?: number;
    speed?: number;
    pauseMs?: number;
    entry?: Effect | string;
    exit?: Effect | string;
    repeat?: number;
    onDone?: () => void;
}

export { }
