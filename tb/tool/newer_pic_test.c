// The PIC16F1xxxx, and the PIC18s of the families K40, K42 and Q.

#include "support/shell.h"

#define CLOCKED "#include <xc.h>\n#define _XTAL_FREQ 4000000\n#define WAIT_US __delay_us\n"
#define ON_PORT(letter)                                                                            \
    CLOCKED "#define SET_E(l) (LAT" #letter "bits.LAT" #letter "5 = l)\n"                          \
            "#define SET_BUS(rs, n) (LAT" #letter " = (rs) << 4 | (n))\n"
#define RUN "lcdsim run . --clock 4MHz --mcu "

// Each interrupts every 100 ms, so three times in 350.
static const struct ticker {
    const char *chip, *flag, *start, *again;
} tickers[] = {
    {"pic16f18877", "PIR0bits.TMR0IF",
     "PIE0bits.TMR0IE = 1; T0CON1 = 0x46; TMR0H = 155; T0CON0 = 0x89", ""},
    {"pic18f57q43", "PIR3bits.TMR0IF",
     "PIE3bits.TMR0IE = 1; T0CON1bits.CS = 2; T0CON1bits.CKPS = 1; TMR0 = -50000; "
     "T0CON0bits.MD16 = 1; T0CON0bits.EN = 1",
     "TMR0 = -50000"},
    {"pic18f47k40", "PIR4bits.TMR1IF", "TMR1IE = 1; T1CLK = 4; TMR1 = -3100; T1CONbits.ON = 1",
     "TMR1 = -3100"},
    {"pic18f47k42", "PIR4bits.TMR3IF", "TMR3IE = 1; T3CLK = 2; TMR3 = -50000; T3CON = 0x31",
     "TMR3 = -50000"},
    {"pic16f18877", "PIR4bits.TMR2IF", "TMR2IE = 1; T2CLKCON = 1; T2PR = 77; T2CON = 0xF9", ""},
    {"pic16f18346", "PIR2bits.TMR4IF", "PIE2bits.TMR4IE = 1; PR4 = 155; T4CON = 0x4F", ""},
};

TEST(a_newer_pics_timers_interrupt_at_their_periods) {
    FOR_EACH(one, tickers) {
        write_ported("main.c", ON_PORT(C),
                     FORMAT("void __interrupt() tick(void) { if (%s) put(1, '.'); %s = 0; %s; }\n"
                            "void main(void) { LATC = TRISC = 0; hello(); %s; PEIE = GIE = 1;\n"
                            "for (int i = 0; i < 350; i++) __delay_ms(1); }",
                            one->flag, one->flag, one->again, one->start));
        SUCCEEDS(RUN "%s --expect-row 0=Hi...", one->chip);
    }
}

TEST(each_source_of_a_newer_pic_calls_the_handler_that_names_it) {
    write_ported("main.c", ON_PORT(F),
                 "void __interrupt(irq(IRQ_INT0, IRQ_TMR1), base(8)) a(void) {\n"
                 "  put(1, 'a'); TMR1IF = TMR1ON = 0; }\n"
                 "void __interrupt(irq(TMR3)) b(void) { put(1, 'b'); TMR3IF = TMR3ON = 0; }\n"
                 "void __interrupt(irq(default)) c(void) { put(1, 'c'); TMR5IF = TMR5ON = 0; }\n"
                 "void main(void) { LATF = TRISF = 0; hello(); T1CLK = T3CLK = T5CLK = 1;\n"
                 "TMR1IE = TMR3IE = TMR5IE = 1; T1CON = 0x11; T3CON = 0x01; T5CON = 0x21;\n"
                 "INTCON0bits.GIE = 1; for (;;) {} }");
    SUCCEEDS(RUN "pic18f57q43 --expect-row 0=Hibac");
}

TEST(a_handler_that_names_its_source_may_have_a_file_of_its_own) {
    write_ported("main.c", ON_PORT(F),
                 "void hurry(void) { put(0, 1); put(1, 'x'); }\n"
                 "void main(void) { LATF = TRISF = 0; hello(); T3CLK = TMR3IE = T3CON = 1;\n"
                 "INTCON0bits.GIE = 1; for (;;) {} }");
    write_file("tick.c",
               "#include <xc.h>\nvoid hurry(void);\n"
               "void __interrupt(irq(TMR3)) tick(void) { hurry(); TMR3IF = TMR3ON = 0; }");
    ASSERT_HAS(EXITS(1, "lcdsim run . --mcu pic18f57q43"), "after Clear Display");
}

TEST(a_change_of_a_newer_pics_pin_interrupts_until_its_own_flag_is_cleared) {
    write_ported("main.c", ON_PORT(C),
                 "void __interrupt() key(void) { put(1, '0' + IOCAF); IOCAFbits.IOCAF2 = 0;\n"
                 "  put(1, '0' + PIR0bits.IOCIF); IOCAN = 0; }\n"
                 "void main(void) { LATC = TRISC = 0; hello(); IOCANbits.IOCAN2 = 1;\n"
                 "PIE0bits.IOCIE = GIE = 1; for (;;) {} }");
    SUCCEEDS(RUN "pic16f18877 --other-pins changing --expect-row 0=Hi40");
}

TEST(what_a_newer_pic_does_by_number_or_by_a_signal_is_no_pass) {
    static const struct {
        const char *code;
        int status;
        const char *words;
    } cases[] = {{"PIE0 = PIR3 = 0;", 0, "PASS"},
                 {"PIE3 = 0x80;", 3, "name the bit"},
                 {"T0CON1 = 0x40; T0EN = 1; PIR3 = 0;", 3, "name the bit"},
                 {"while (!(PIR3 & 0x80)) {}", 2, "name the bit"},
                 {"T2CLK = 1; T2HLT = 8; T2CON = 0x80; TMR2IE = GIE = 1;", 3, "a signal starts"},
                 {"PIE3bits.CCP1IE = GIE = 1;", 3, "CCP1IE"},
                 {"RESET();", 3, "INCONCLUSIVE"}};
    FOR_EACH(one, cases) {
        write_ported("main.c", ON_PORT(C),
                     FORMAT("void main(void) { LATC = TRISC = 0; hello(); %s }", one->code));
        ASSERT_HAS(EXITS(one->status, RUN "pic18f57q43"), one->words);
    }
}

TEST(a_busy_flag_on_a_newer_pics_analog_pin_reads_as_zero) {
    static const char driver[] =
        CLOCKED "static void pulse(void) { LATE0 = 1; NOP(); LATE0 = 0; }\n"
                "static void put(char rs, char byte) { LATE1 = 0; LATE2 = rs; LATD = byte;\n"
                "  TRISD = 0; pulse(); TRISD = 0xFF; LATE2 = 0; LATE1 = 1; char busy;\n"
                "  do { LATE0 = 1; NOP(); busy = PORTDbits.RD7; LATE0 = 0; } while (busy); }\n"
                "void main(void) { %s LATE = TRISE = 0; __delay_ms(50);\n"
                "put(0, 0x38); put(0, 0x0C); put(0, 1); put(1, 'H'); }";
    const char *const run = RUN "pic18f47q10 --expect-row 0=H --pins e=RE0,rw=RE1,rs=RE2,db=RD";
    write_file("main.c", FORMAT(driver, "ANSELDbits.ANSELD7 = 0;"));
    SUCCEEDS("%s", run);
    write_file("main.c", FORMAT(driver, "ANSELDbits.ANSELD6 = 0;"));
    const char *report = EXITS(1, "%s", run);
    ASSERT_HAS(report, "[busy]");
    ASSERT_HAS(report, "clear its bit in ANSEL");
}

#define ON_BACKPACK                                                                                \
    CLOCKED "static void send(unsigned char byte); static unsigned char bus;\n"                    \
            "#define SET_BUS(rs, n) send(bus = 8 | (rs) | (n) << 4)\n"                             \
            "#define SET_E(l) send(bus | (l) << 2)\n"

static void write_sender(const char *above, const char *send, const char *start) {
    write_ported("main.c", FORMAT("%s" ON_BACKPACK, above),
                 FORMAT("static unsigned char queued;\n"
                        "void __interrupt(irq(I2C1TX)) feed(void) { I2C1TXB = queued; }\n"
                        "static void send(unsigned char byte) { %s }\n"
                        "void main(void) { I2C1CLK = 3; I2C1CON0 = 0x84; %s bus = 8; hello(); }",
                        send, start));
}

#define BEGIN "I2C1PIRbits.PCIF = 0; I2C1CNT = 1; I2C1ADB1 = 0x4E; "
#define START "I2C1CON0bits.S = 1; "
#define AWAIT_STOP "while (!I2C1PIRbits.PCIF) {}"

TEST(a_newer_pics_i2c_unit_sends_by_each_of_its_ways) {
    static const char *const ways[][2] = {
        {BEGIN "I2C1TXB = byte; " START AWAIT_STOP, ""},
        {BEGIN "I2C1TXB = byte; " START "__delay_us(210);", ""},
        {BEGIN START "while (!I2C1CON0bits.MDR) {} I2C1TXB = byte; " AWAIT_STOP, ""},
        {BEGIN "queued = byte; " START AWAIT_STOP, "I2C1TXIE = GIE = 1;"},
        {BEGIN "I2C1TXB = 0x4E; while (!I2C1STAT1bits.TXBE) {} I2C1TXB = byte; " AWAIT_STOP,
         "I2C1CON2bits.ABD = 1;"}};
    FOR_EACH(way, ways) {
        write_sender("", (*way)[0], (*way)[1]);
        SUCCEEDS(RUN "pic18f57q43 --expect-row 0=Hi");
        write_sender("#define HASTY\n", (*way)[0], (*way)[1]);
        ASSERT_HAS(EXITS(1, RUN "pic18f57q43"), "after Clear Display");
    }
}

TEST(a_newer_pics_i2c_unit_divides_its_clock_by_five_or_four) {
    const char *const send = BEGIN "I2C1TXB = byte; " START AWAIT_STOP;
    write_sender("", send, "I2C1CON2bits.FME = 1;");
    ASSERT_HAS(SUCCEEDS(RUN "pic18f57q43"), "125 kHz");
    write_sender("", send, "I2C1CLK = 1; I2C1BAUD = 4;");
    ASSERT_HAS(SUCCEEDS(RUN "pic18f16q41"), "160 kHz");
}

TEST(a_newer_pics_i2c_unit_reads_after_a_restart_and_tells_a_refusal) {
    write_sender(
        "", BEGIN "I2C1TXB = byte; " START AWAIT_STOP,
        "bus = 8; set_up_module(); I2C1CON1bits.ACKCNT = 1;\n"
        "I2C1CON0bits.RSEN = 1; I2C1CNT = 1; I2C1ADB1 = 0xA0; I2C1TXB = 0; " START "\n"
        "while (!I2C1CON0bits.MDR) {} I2C1PIR = 0; I2C1CNT = 2; I2C1ADB1 = 0xA1; " START "\n"
        "I2C1CON0bits.RSEN = 0; unsigned sum = 0;\n"
        "for (int i = 0; i < 2; i++) { while (!I2C1STAT1bits.RXBF) {} sum += I2C1RXB; "
        "}\n" AWAIT_STOP "char eeprom_is_erased = sum == 510 && !I2C1ERRbits.NACKIF;\n" BEGIN
        "I2C1ADB1 = 0x10; " START AWAIT_STOP "\n"
        "put(1, '0' + eeprom_is_erased); put(1, '0' + I2C1ERRbits.NACKIF); return;");
    SUCCEEDS(RUN "pic18f57q43 --expect-row 0=11");
}

TEST(a_count_that_is_written_during_a_transfer_is_no_pass) {
    write_sender(
        "", "I2C1CNT = 1; I2C1ADB1 = 0x4E; I2C1TXB = byte; " START "while (!I2C1STAT1bits.TXBE) {}",
        "");
    ASSERT_HAS(EXITS(3, RUN "pic18f57q43"), "I2C1CNT is written while a transfer is under way");
}

TEST(a_program_that_mplab_excludes_is_not_the_one) {
    write_ported("old.c", ON_PORT(C),
                 "void main(void) { LATC = TRISC = 0; hello(); put(1, '1'); }");
    write_ported("new.c", ON_PORT(C),
                 "void main(void) { LATC = TRISC = 0; hello(); put(1, '2'); }");
    static const char project[] = "<itemPath>old.c</itemPath><itemPath>new.c</itemPath>\n"
                                  "<conf name=\"a\"><item path=\"old.c\" ex=\"true\"/></conf>%s";
    SUCCEEDS("mkdir nbproject");
    write_file("nbproject/configurations.xml", FORMAT(project, ""));
    SUCCEEDS(RUN "pic18f57q43 --expect-row 0=Hi2");
    write_file("nbproject/configurations.xml", FORMAT(project, "<conf name=\"b\"></conf>"));
    ASSERT_HAS(EXITS(2, RUN "pic18f57q43"), "holds 2 programs");
}

TEST(a_newer_pic_that_nothing_names_is_told_by_its_registers) {
    static const char *const cases[][2] = {{"HFINT1", "chip pic16f18877 (--mcu)"},
                                           {"HFINTOSC_1MHZ", "chip pic18f57q43 (--mcu)"}};
    FOR_EACH(one, cases) {
        write_ported("main.c", FORMAT("#pragma config RSTOSC = %s\n" ON_PORT(C), (*one)[0]),
                     "void main(void) { OSCCON1 = 0x60; LATC = TRISC = 0; hello(); }");
        ASSERT_HAS(SUCCEEDS("lcdsim run . --expect-row 0=Hi"), (*one)[1]);
    }
}

TEST(a_bit_that_is_set_in_a_newer_pics_analog_port_is_no_pass) {
    write_ported("main.c",
                 CLOCKED
                 "#define SET_E(l) (RC5 = l)\n#define SET_BUS(rs, n) (PORTC = (rs) << 4 | (n))\n",
                 "void main(void) { ANSELC = ANALOG; PORTC = TRISC = 0; hello(); }");
    ASSERT_HAS(EXITS(3, RUN "pic16f18877 -- -DANALOG=1"), "write LAT in place of PORT");
    SUCCEEDS(RUN "pic16f18877 --strict -- -DANALOG=0xC0");
}

TEST(a_chip_between_the_families_is_refused_once_its_newer_timer_is_used) {
    write_ported("main.c", ON_PORT(C), "void main(void) { ANSELC = LATC = TRISC = 0; hello(); }");
    SUCCEEDS(RUN "pic16f1778 --expect-row 0=Hi");
    SUCCEEDS("echo 'void start(void) { T2CON = 0x80; }' >> main.c");
    ASSERT_HAS(EXITS(2, RUN "pic16f1778"), "timers 2, 4, 6 and 8 of the pic16f1778");
    SUCCEEDS(RUN "pic16f1937");
}
