using CamPlace.Cli.Running;
using CamPlace.Core.Cameras;
using CamPlace.Formats.Results;

namespace CamPlace.Cli.Placing;

/// <summary>Given cameras: a result, a list written by hand, a table, or a COLMAP model.</summary>
internal static class CameraInput
{
    public static CameraFile Open(Job job, string path)
    {
        job.WarnOfEncoding(path);
        return CameraFile.Open(path);
    }

    /// <summary>The file's cameras on the job's site.</summary>
    public static IReadOnlyList<Camera> Read(Job job, CameraFile file) =>
        file.Cameras(job.Site.Scene.Axes, job.Site.Models, job.Warn);
}
