using System.Globalization;

namespace CamPlace.Planning;

/// <summary>The date of a report: today, unless the environment fixes it so that a run can be repeated byte for byte.</summary>
internal static class ReportDate
{
    public const string Variable = "SOURCE_DATE_EPOCH";

    /// <param name="epoch">The variable's value: seconds since 1970 in UTC.</param>
    /// <param name="warn">Is told of a value that is no date. That is not worth the loss of a finished search.</param>
    public static DateOnly Of(string? epoch, Action<string> warn)
    {
        bool isNumber = long.TryParse(epoch, NumberStyles.None, CultureInfo.InvariantCulture, out long seconds);
        if (isNumber && seconds <= DateTimeOffset.MaxValue.ToUnixTimeSeconds())
            return DateOnly.FromDateTime(DateTimeOffset.FromUnixTimeSeconds(seconds).UtcDateTime);
        if (!string.IsNullOrEmpty(epoch))
            warn($"{Variable} is '{epoch}', so the report is dated today. Set it to whole seconds since 1970, or unset it.");
        return DateOnly.FromDateTime(DateTime.Now);
    }
}
