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
    const isAnnounced = (announcement) =>
      this.#programs.values().some((other) => other !== notices && other.has(announcement));
    let isNew = true;
    this.#programs.add(notices);

    return {
      isAnnounced,
      announce: (announcement, holds) => holds ? notices.add(announcement) : notices.delete(announcement),
      take: async () => {
        if (isNew && isAnnounced("moved")) await this.#clock.advance(1250);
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
