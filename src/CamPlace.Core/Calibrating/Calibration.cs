using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;

namespace CamPlace.Core.Calibrating;

/// <summary>Whether a one-sided board, shown to two cameras at a time, links all cameras into one chain.</summary>
/// <param name="Groups">The names of the cameras that are linked to each other, from the largest group.</param>
/// <param name="Pairs">The pairs of cameras that share any of the region.</param>
public sealed record Calibration(BoardConfig Board, IReadOnlyList<IReadOnlyList<string>> Groups, IReadOnlyList<CameraPair> Pairs)
{
    public bool IsLinked => Groups.Count == 1;

    /// <summary>Which groups are apart, why, and what to do; null if none are.</summary>
    public string? Warning =>
        IsLinked
            ? null
            : $"{BoardText} cannot link all cameras for calibration. These groups are apart: {GroupsText}. {Remedy}";

    /// <summary>Why groups are apart and what to do; null if none are.</summary>
    public string? Remedy => IsLinked ? null : FindRemedy();

    /// <summary>The board, for use within a sentence.</summary>
    public string BoardText => FormattableString.Invariant($"a one-sided board of {Board.WidthM} × {Board.HeightM} m");

    private string GroupsText => string.Join("; ", Groups.Select(group => string.Join(", ", group)));

    private string FindRemedy()
    {
        Dictionary<string, int> groupOf = Groups
            .SelectMany((group, number) => group.Select(name => (name, number)))
            .ToDictionary();
        CameraPair[] across = [.. Pairs.Where(pair => groupOf[pair.First] != groupOf[pair.Second])];
        if (across.Length == 0)
            return "They share none of the region: turn them toward each other, or add a camera between them.";
        return across.Any(pair => pair.Link == BoardLink.OppositeFaces)
            ? "Where they overlap, they see opposite faces of it: add a camera at the side, or use a wand or a two-sided board."
            : "Their overlap is too small for it: widen the overlap, or set a smaller objective.board.";
    }
}

/// <summary>What two cameras have in common.</summary>
/// <param name="SharedM3">The volume of the region that both see.</param>
/// <param name="BoardM3">The volume in which the board's centre can be while both see all of its front.</param>
/// <param name="BoardPose">A place near the middle of that volume, and the way to face there; null if there is none.</param>
public sealed record CameraPair(
    string First,
    string Second,
    double SharedM3,
    double BoardM3,
    BoardLink Link,
    BoardPose? BoardPose
);

/// <summary>The centre of a board and the unit normal of its front, in the world.</summary>
public sealed record BoardPose(Vec3 Position, Vec3 Normal);

public enum BoardLink
{
    Linked,

    /// <summary>There is too little room in which both cameras see the whole board.</summary>
    TooSmall,

    /// <summary>There is room, but the board cannot be turned toward both cameras.</summary>
    OppositeFaces,
}
