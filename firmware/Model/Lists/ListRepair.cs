using YardController.Firmware.Core;

namespace YardController.Firmware.Model;

/// <summary>One change that brings the list into line with a cut as it has really left the train.</summary>
public sealed class ListRepair(CutList list)
{
    /// <summary>A wagon that nobody has listed is taken to be empty, and this long for each axle.</summary>
    private const int UnlistedAxle10Kg = 560;
    private const int UnlistedCmPerAxle = 400;
    private const int UsualLeastCm = 1400;
    private const int ShortestCmPerAxle = 150;
    private const int LongestCm = 9000;

    private const int Keeping = 0;
    private const int Dividing = 1;
    private const int Skipping = 2;
    private const int Repeating = 3;
    private const int Adding = 4;

    private readonly DraftCut draft = new();
    private int kind;
    private int serial;
    private int count;
    private int unlistedCm;
    private int nextSerial;

    /// <summary>The cut is the listed ones before a serial, as they stand.</summary>
    public void EndBefore(int next) => Choose(Keeping, next, 0, next);

    /// <summary>It ends after so many wagons of a listed cut.</summary>
    public void EndWithin(int listed, int wagons) => Choose(Dividing, listed, wagons, listed + 1);

    /// <summary>It is the cut that is listed after the one that it was taken for.</summary>
    public void TakeForNext(int listed) => Choose(Skipping, listed, 0, listed + 1);

    /// <summary>It is the cut that is listed before; and its own wagons too, if those two are the parts of one.</summary>
    public void TakeForLast(int listed, bool withOwn) => Choose(Repeating, listed - 1, 0, listed + (withOwn ? 2 : 1));

    /// <summary>It is a listed cut with one more wagon behind.</summary>
    /// <param name="lengthMm">0 if it has not been measured.</param>
    public void AddUnlisted(int listed, int axles, int lengthMm)
    {
        Choose(Adding, listed, axles, listed + 2);
        unlistedCm = lengthMm == 0 ? Whole.Max(axles * UnlistedCmPerAxle, UsualLeastCm) : Whole.Clamp(lengthMm / 10, axles * ShortestCmPerAxle, LongestCm);
    }

    /// <returns>The serial of the cut behind it.</returns>
    public int Apply()
    {
        switch (kind)
        {
            case Dividing:
                list.Divide(serial, count);
                break;
            case Skipping:
                list.Remove(serial);
                break;
            case Repeating:
                list.Repeat(serial);
                break;
            case Adding:
                list.Repeat(serial);
                draft.Begin(list.Number[serial & CutList.Mask], list.Track[serial & CutList.Mask], 0);
                draft.AddWagon(count, unlistedCm, count * UnlistedAxle10Kg);
                list.Put(draft, serial + 1, 0);
                break;
        }

        return nextSerial;
    }

    private void Choose(int chosen, int at, int number, int next)
    {
        kind = chosen;
        serial = at;
        count = number;
        nextSerial = next;
    }
}
