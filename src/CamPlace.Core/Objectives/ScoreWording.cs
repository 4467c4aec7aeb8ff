namespace CamPlace.Core.Objectives;

/// <summary>What an objective's score means, in words for a reader who does not know the method.</summary>
/// <param name="Meaning">The rest of a sentence that starts with the score as a percentage.</param>
public sealed record ScoreWording(string Meaning)
{
    /// <summary>What else a reader needs in order to judge the score, in whole sentences.</summary>
    public string Explanation { get; init; } = "";

    /// <summary>
    /// A figure that tells a reader more than the score does, with the rest of a sentence that starts with its value.
    /// </summary>
    public (string Key, string Meaning)? KeyFigure { get; init; }

    /// <summary>Adds a condition that holds for the score and for every figure.</summary>
    internal ScoreWording With(string condition) =>
        this with
        {
            Meaning = $"{Meaning}, {condition}",
            KeyFigure = KeyFigure is var (key, meaning) ? (key, $"{meaning}, {condition}") : null,
        };
}
