using CamPlace.Editing.Edits;
using CamPlace.Editing.Shapes;
using CamPlace.Editing.Sites;

namespace CamPlace.Editing.Editors;

/// <summary>What the page has chosen to look at.</summary>
/// <param name="Camera">The index of the camera whose picture to show.</param>
internal sealed record PageView(int Storey = 0, MapKind Map = MapKind.Blind, int? Camera = null);

internal enum MapKind
{
    Blind,
    Count,
}

/// <summary>All that the page shows, in the scene's coordinates and in degrees. Page/state.js has the same types.</summary>
/// <param name="Workspace">It changes whenever the plans and the 3D view must be loaded again.</param>
/// <param name="Unit">Null on a drawing that has no scale yet.</param>
internal sealed record PageState(int Revision, string Workspace, string? Unit, double MetresPerUnit, bool IsYUp)
{
    public required IReadOnlyList<string> Storeys { get; init; }

    public required FloorState Floor { get; init; }

    public required bool CanUndo { get; init; }

    public required bool CanRedo { get; init; }

    public required bool HasUnsavedWork { get; init; }

    public required bool HasReport { get; init; }

    public required string? EarlierDraft { get; init; }

    public required string? Notice { get; init; }

    public required Selection? Added { get; init; }

    public ScoreState? Score { get; init; }

    public MapState? Map { get; init; }

    /// <summary>The fixed ones come last.</summary>
    public IReadOnlyList<CameraState> Cameras { get; init; } = [];

    public IReadOnlyList<ModelState> Models { get; init; } = [];

    /// <summary>Those on the storey that is shown.</summary>
    public IReadOnlyList<ShapeState> Shapes { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>What the chosen camera sees, as a data URL.</summary>
    public string? Picture { get; init; }
}

/// <summary>A rectangle on the page.</summary>
internal sealed record Extent(PlanPoint TopLeft, PlanPoint BottomRight);

/// <summary>The storey that is shown.</summary>
/// <param name="DrawingWidth">It changes with the scale. Null if the storey is not traced from a drawing.</param>
internal sealed record FloorState(int Index, double? DrawingWidth, Extent Picture, Extent Focus);

internal sealed record ScoreState(double Value, string Text, string Meaning);

/// <param name="Image">A data URL, with a pixel for each column of voxels.</param>
internal sealed record MapState(string Title, string Image, Extent Extent, IReadOnlyList<Swatch> Legend);

internal sealed record Swatch(string Label, string Colour);

internal sealed record CameraState(string Name, string Model, PlanPoint At, double Height, double YawDeg, double PitchDeg)
{
    public required double FovDeg { get; init; }

    /// <summary>The field of view on the plan.</summary>
    public required double AcrossDeg { get; init; }

    public required double RollDeg { get; init; }

    public required int Storey { get; init; }

    public required bool IsPinned { get; init; }

    public required bool IsFixed { get; init; }

    public required bool HasFault { get; init; }
}

/// <param name="Count">How many to offer to place in a search.</param>
internal sealed record ModelState(string Name, bool CanZoom, int Count);

internal sealed record ShapeState(ShapeKind Kind, int Index, Shape Shape);
