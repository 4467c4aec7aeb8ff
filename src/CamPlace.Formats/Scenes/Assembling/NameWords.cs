namespace CamPlace.Formats.Scenes.Assembling;

/// <summary>What an object's name says about it. "Worker_02" and "ur5Robot" move; "robot_table" does not.</summary>
internal static class NameWords
{
    private static readonly string[] People =
    [
        "human",
        "person",
        "people",
        "worker",
        "operator",
        "pedestrian",
        "man",
        "woman",
        "mannequin",
        "manikin",
    ];

    private static readonly string[] Robots = ["robot", "cobot"];

    private static readonly string[] Floors = ["floor", "ground", "ceiling", "slab", "roof"];

    private static readonly string[] Fixtures =
    [
        .. Floors,
        "wall",
        "door",
        "room",
        "hall",
        "lab",
        "cell",
        "workcell",
        "scene",
        "station",
        "area",
        "zone",
        "fence",
        "cage",
        "guard",
        "enclosure",
        "table",
        "desk",
        "bench",
        "workbench",
        "chair",
        "seat",
        "stand",
        "pedestal",
        "platform",
        "cabinet",
        "locker",
        "controller",
        "panel",
        "console",
        "sign",
        "hole",
        "lift",
    ];

    private static readonly string[] Prepositions = ["at", "on", "in", "by", "near", "with", "behind", "for"];

    // These also begin words that are run together, such as "robotarm" and "humanoid".
    private static readonly string[] Prefixes = ["human", "robot", "worker"];

    /// <summary>The last noun decides: a "lab worker" is a person, and a "worker desk" is not.</summary>
    public static bool IsPerson(string name) =>
        Subject(name).LastOrDefault(word => IsIn(People, word) || IsIn(Fixtures, word)) is { } noun && IsIn(People, noun);

    public static bool IsDynamic(string name) => IsPerson(name) || (Has(name, Robots) && !Has(name, Fixtures));

    public static bool IsFloor(string name) => Has(name, Floors);

    public static bool IsDoor(string name) => Has(name, ["door"]);

    private static bool Has(string name, string[] nouns) => Subject(name).Any(word => IsIn(nouns, word));

    private static bool IsIn(string[] nouns, string word) =>
        nouns.Contains(word) || (word is [.. var one, 's'] && nouns.Contains(one));

    /// <summary>The words that say what a thing is, without those that say where: "robot" of "robot on table".</summary>
    private static IEnumerable<string> Subject(string name) =>
        Words(name)
            .TakeWhile(word => !Prepositions.Contains(word))
            .SelectMany(word =>
                Prefixes.FirstOrDefault(prefix => word.StartsWith(prefix, StringComparison.Ordinal)) is { } prefix
                    ? [prefix, word[prefix.Length..]]
                    : new[] { word }
            );

    // A word ends at anything but a letter, and before the capital of "robotArm" or "KUKARobot".
    private static IEnumerable<string> Words(string name)
    {
        bool IsLower(int index) => index < name.Length && char.IsLower(name[index]);

        int start = 0;
        for (int end = 0; end <= name.Length; end++)
        {
            bool letter = end < name.Length && char.IsLetter(name[end]);
            if (letter && !(end > start && char.IsUpper(name[end]) && (IsLower(end - 1) || IsLower(end + 1))))
                continue;
            if (end > start)
                yield return name[start..end].ToLowerInvariant();
            start = letter ? end : end + 1;
        }
    }
}
