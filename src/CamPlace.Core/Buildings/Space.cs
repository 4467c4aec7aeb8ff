namespace CamPlace.Core.Buildings;

/// <summary>What is at a point, or in a cell of the <see cref="OccupancyGrid"/>.</summary>
internal enum Space : byte
{
    /// <summary>The inside of a wall, a cupboard or any other object.</summary>
    Solid,

    /// <summary>A cell that a triangle touches. Only cells have this value: each point in one is classified separately.</summary>
    Surface,

    /// <summary>Air around or above the building.</summary>
    Outside,

    /// <summary>Air in the building, or over the floor if there is no building.</summary>
    Inside,
}

/// <summary>What kind of place a scene shows.</summary>
internal enum Layout
{
    /// <summary>Rooms, with or without ceilings.</summary>
    Building,

    /// <summary>A floor or a site that no walls enclose.</summary>
    OpenFloor,

    /// <summary>Things with no floor under them, or nothing at all.</summary>
    LoneObject,
}
