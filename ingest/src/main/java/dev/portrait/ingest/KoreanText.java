package dev.portrait.ingest;

import java.nio.charset.Charset;
import java.util.regex.Pattern;

/**
 * Tells a few Korean words from Chinese ones, though their code pages use the same bytes. Chinese
 * that is read as Korean has ideographs, or else rare syllables and no spaces.
 *
 * <p>Not ICU or juniversalchardet, which give the same answer for 삼성전자 and 耐克.
 */
final class KoreanText {
  /** A tenth of the code page's syllables, which make up most of what is written. */
  private static final String COMMON =
      "가각간강개거건것게결경계고공과관교구국그금기김나남내냉네넬노농는니다닥단당대데도동되"
          + "드들디라랙러레로롯료루류르를리마만말매메면명모무문물미민바박반발방백버법베보복본부분"
          + "불브블비빙사산삼상색생샤서선성세셔션소수숙순스습시식신실심아안야양어업없에엘여연영오"
          + "옷와완요용우운원위유윤으은을음의이인일임입있자작장재저적전점정제조종주준중즈지진차책"
          + "철청체최출츠치침카커컴켓코쿠크키킨타탁터통트티파팡패포폰표품풍퓨프플피하학한할합해했"
          + "행현혜호화회희";

  private static final Pattern WORDS = Pattern.compile("[가-힣] [가-힣]");

  private KoreanText() {}

  static boolean isLikely(byte[] bytes) {
    String text = new String(bytes, Charset.forName("x-windows-949"));
    if (text.codePoints().anyMatch(c -> c == 0xfffd || Character.isIdeographic(c))) {
      return false;
    }
    long syllables = text.chars().filter(c -> c >= '가' && c <= '힣').count();
    long common = text.chars().filter(c -> COMMON.indexOf(c) >= 0).count();
    return WORDS.matcher(text).find() || 2 * common > syllables;
  }
}
