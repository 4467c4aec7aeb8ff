namespace CamPlace.Core.Scenes;

/// <summary>What a file declares an object to be. The survey believes that before it guesses from shape.</summary>
public enum ObjectKind
{
    /// <summary>The file does not say.</summary>
    Unknown,

    /// <summary>The air of an indoor room.</summary>
    Room,

    /// <summary>Terrain, or a ground plane. Nothing is planned within or under it.</summary>
    Ground,

    /// <summary>A pile or a footing. It lies under the building.</summary>
    Foundation,

    /// <summary>A wall or a column.</summary>
    Wall,

    /// <summary>A pane of glass. It carries no camera by default.</summary>
    Glazing,

    /// <summary>A door, a stair, a railing, furniture or equipment. It carries no camera by default.</summary>
    Fitting,
}
