namespace CamPlace.Optimization.Reuse;

/// <summary>The features of the default solver. Each can be left out, to measure what it contributes.</summary>
/// <remarks>The public solver names "without-prior" and so on are made from these members, so do not rename them.</remarks>
[Flags]
internal enum SolverFeatures
{
    /// <summary>The initial views are drawn from the prior, and not uniformly.</summary>
    Prior = 1,

    /// <summary>A view that was rendered for one block or constellation may serve in any other.</summary>
    Reuse = 2,

    /// <summary>Of several random moves, the surrogate picks the one to render.</summary>
    Surrogate = 4,

    /// <summary>New views keep their distance from cached ones.</summary>
    Exclusion = 8,

    /// <summary>Some blocks are removed and replaced, to escape from a subspace optimum.</summary>
    Kicks = 16,

    /// <summary>Some views aim at what the other blocks miss.</summary>
    Gaps = 32,

    /// <summary>A large budget goes mostly to the problem's draft.</summary>
    Draft = 64,

    All = Prior | Reuse | Surrogate | Exclusion | Kicks | Gaps | Draft,
}
