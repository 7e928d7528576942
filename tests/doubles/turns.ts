/** Turns at one panel for programs that act one after another, on a virtual clock. */
export class TurnsDouble {
  #clock;
  #programs = new Set();
  #holder = undefined;
  #lastWriter = undefined;

  constructor(clock) {
    this.#clock = clock;
  }

  join({ exclusive }) {
    const notices = new Set(["present"]);
    const hears = (notice) => this.#programs.values().some((other) => other !== notices && other.has(notice));
    let isNew = true;
    this.#programs.add(notices);

    return {
      hears,
      announce: (notice, holds) => holds ? notices.add(notice) : notices.delete(notice),
      take: async () => {
        if (isNew && hears("moved")) await this.#clock.advance(1250);
        if (this.#holder && this.#holder !== notices) return "missed";

        const isDisturbed = this.#lastWriter !== notices;
        isNew = false;
        this.#holder = notices;
        this.#lastWriter = notices;
        if (exclusive) notices.add("kept");
        return isDisturbed ? "disturbed" : "undisturbed";
      },
      release: () => {
        if (!exclusive) this.#holder = undefined;
      },
      leave: async () => {
        if (exclusive) {
          this.#holder = undefined;
          await this.#clock.advance(1250);
        }
        this.#programs.delete(notices);
      },
    };
  }
}
