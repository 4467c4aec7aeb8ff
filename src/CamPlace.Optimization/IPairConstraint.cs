namespace CamPlace.Optimization;

/// <summary>
/// A rule that some pairs of blocks cannot be used together, such as two cameras on one spot. It needs no view, and any
/// thread may ask it.
/// </summary>
internal interface IPairConstraint
{
    /// <summary>What the rule needs to know of a snapped point.</summary>
    IBody BodyOf(BlockPoint point);

    /// <summary>How many conflicts some blocks have, with each other and with anything that the problem holds fixed.</summary>
    int Conflicts(IReadOnlyList<IBody> bodies);

    /// <summary>How many more there are once a block joins the others.</summary>
    int ConflictsAdded(IBody body, IReadOnlyList<IBody> others);

    /// <summary>A constellation with no conflict, as near to the given one as can be found.</summary>
    BlockPoint[] Separate(BlockPoint[] points);
}

/// <summary>A block as an <see cref="IPairConstraint"/> sees it.</summary>
internal interface IBody;
