using CamPlace.Formats.Scenes.Models;

namespace CamPlace.Formats.Scenes.Solids;

internal enum ProfileForm
{
    /// <summary>Sweeps to a solid.</summary>
    Area,

    /// <summary>Sweeps to a tube with open ends.</summary>
    ClosedCurve,

    /// <summary>Sweeps to a sheet.</summary>
    OpenCurve,
}

/// <summary>A cross-section for a sweep. It starts in the XY plane.</summary>
internal readonly record struct Profile(Face Face, ProfileForm Form = ProfileForm.Area)
{
    /// <summary>Keeps the order of the corners, by which the stations of a sweep are joined.</summary>
    public Profile Transformed(Affine map) => this with { Face = Face.Select(corner => map * corner) };
}
