using CamPlace.Core.Cameras;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Rigs;

namespace CamPlace.Formats.Calibrations;

/// <summary>The cameras of a calibration file, in the file's own frame.</summary>
/// <param name="Units">What the file or its format says; Auto stands for the scene's.</param>
/// <param name="Up">Likewise.</param>
internal sealed record Calibration(IReadOnlyList<CalibratedCamera> Cameras, LengthUnit Units, UpAxis Up)
{
    /// <summary>Whether it shows that camplace exported it, so that it lies in some scene's frame already.</summary>
    public bool IsExport { get; init; }
}

/// <param name="Location">Its file and line.</param>
/// <param name="Lens">Null if the file has only its pose.</param>
/// <param name="Pose">Null if the file has only its lens.</param>
internal sealed record CalibratedCamera(string Location, string Name, Lens? Lens, Extrinsics? Pose);

/// <param name="Resolution">The image size for a file that states none.</param>
/// <param name="Warn">Gets a message for anything that is left out or guessed.</param>
internal sealed record CalibrationRequest(IReadOnlyList<int>? Resolution, Action<string> Warn);
