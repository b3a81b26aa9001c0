/** Gives Monaco what `language/` knows about C. */
import './completion';
import './formatting';
import './hover';
import './navigation';
import './quick-fixes';
import './rename';
