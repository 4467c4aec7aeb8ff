namespace CamPlace.Formats.Scenes.Staging;

/// <summary>What the words in an object's name say about it. "Worker_02" and "ur5Robot" move; "robot_table" does not.</summary>
internal static class NameWords
{
    private static readonly string[] People =
        ["human", "person", "people", "worker", "operator", "pedestrian", "man", "woman", "mannequin", "manikin"];

    private static readonly string[] Robots = ["robot", "cobot", "robotarm", "humanoid"];

    private static readonly string[] Floors = ["floor", "ground", "ceiling", "slab", "roof"];

    private static readonly string[] Fixtures =
    [
        .. Floors, "wall", "door", "room", "hall", "lab", "cell", "workcell", "scene", "station", "area", "zone", "fence", "cage",
        "guard", "enclosure", "table", "desk", "bench", "workbench", "chair", "seat", "stand", "pedestal", "platform", "cabinet",
        "locker", "controller", "panel", "console", "sign", "hole", "lift",
    ];

    public static bool IsPerson(string name) => Names(name, People);

    public static bool IsMover(string name) => IsPerson(name) || Names(name, Robots);

    public static bool IsFloor(string name) => Split(name).Any(word => IsIn(Floors, word));

    private static bool Names(string name, string[] kinds)
    {
        List<string> words = Split(name);
        return words.Any(word => IsIn(kinds, word)) && !words.Any(word => IsIn(Fixtures, word));
    }

    private static bool IsIn(string[] list, string word) => list.Contains(word) || (word.EndsWith('s') && list.Contains(word[..^1]));

    // A word ends at anything but a letter, and before the capital of "robotArm" or "KUKARobot".
    private static List<string> Split(string name)
    {
        var words = new List<string>();
        for (int start = 0, end = 0; end <= name.Length; end++)
        {
            bool letter = end < name.Length && char.IsLetter(name[end]);
            if (letter && !(end > start && char.IsUpper(name[end]) && (char.IsLower(name[end - 1]) || IsLowerAt(end + 1))))
                continue;
            if (end > start)
                words.Add(name[start..end].ToLowerInvariant());
            start = letter ? end : end + 1;
        }
        return words;

        bool IsLowerAt(int index) => index < name.Length && char.IsLower(name[index]);
    }
}
